package io.hubdrift.analysis.community;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Louvain's first phase: each node moves to the neighbouring community that raises modularity the most, until none
 * will. A node is looked at again only when a neighbour has moved away from it.
 */
final class LouvainLocalMoves {
    /** A gain below this share of a node's strength is rounding. */
    private static final double NO_GAIN = 1e-10;

    /** A large graph without communities would go on for dozens of rounds, and gain almost nothing. */
    private static final long LOOKS_PER_NODE = 4;

    private static final long MIN_LOOKS = 200_000;

    private final Adjacency graph;
    private final double[] strengths;
    private final double total;
    private final int[] communities;
    private final double[] volumes;

    /** The weight from the node in hand to each community, and the communities for which that is not 0. */
    private final double[] pulls;

    private final int[] pulling;

    /** The strengths may include weight that is not in the graph, such as that within a collapsed node. */
    LouvainLocalMoves(Adjacency graph, double[] strengths, double total, NodePartition start) {
        this.graph = graph;
        this.strengths = strengths;
        this.total = total;
        communities = start.labels();
        volumes = start.sums(strengths);
        pulls = new double[start.count()];
        pulling = new int[start.count()];
    }

    /**
     * Begins with these nodes. In the order of their ids, which often follows the groups, the first would swallow more.
     */
    NodePartition from(IntPredicate isRestless) {
        boolean[] isQueued = new boolean[communities.length];
        IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
        int[] restless =
                IntStream.range(0, communities.length).filter(isRestless).toArray();
        for (int node : IntArrays.shuffle(restless, new Random(1))) {
            isQueued[node] = true;
            queue.enqueue(node);
        }
        for (long looks = Math.max(MIN_LOOKS, LOOKS_PER_NODE * communities.length);
                looks > 0 && !queue.isEmpty();
                looks--) {
            Workers.stopIfInterrupted();
            int node = queue.dequeueInt();
            isQueued[node] = false;
            boolean hasMoved = move(node);
            for (int arc = graph.firstArc(node); hasMoved && arc < graph.endArc(node); arc++) {
                int other = graph.target(arc);
                if (!isQueued[other] && communities[other] != communities[node]) {
                    isQueued[other] = true;
                    queue.enqueue(other);
                }
            }
        }
        return NodePartition.of(communities);
    }

    private boolean move(int node) {
        int count = 0;
        for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int community = communities[graph.target(arc)];
            if (pulls[community] == 0) {
                pulling[count++] = community;
            }
            pulls[community] += graph.weight(arc);
        }
        int own = communities[node];
        double share = strengths[node] / total;
        int best = own;
        double bestGain = pulls[own] - share * (volumes[own] - strengths[node]) + NO_GAIN * strengths[node];
        for (int i = 0; i < count; i++) {
            int community = pulling[i];
            double gain = pulls[community] - share * volumes[community];
            pulls[community] = 0;
            if (gain > bestGain && community != own) {
                best = community;
                bestGain = gain;
            }
        }
        if (best != own) {
            volumes[own] -= strengths[node];
            volumes[best] += strengths[node];
            communities[node] = best;
        }
        return best != own;
    }
}
