package io.hubdrift.analysis.community;

import io.hubdrift.base.Prefetch;
import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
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

    /** Each node's community, doubled, plus 1 while it is in the queue. One read from memory brings both. */
    private final int[] states;

    /** Likewise, for each community: its volume, and then its <i>pull</i>, the weight to it from the node in hand. */
    private final double[] sums;

    /** The communities whose pull is not 0. */
    private final int[] pulling;

    /** A ring, in which a node waits at most once. */
    private final int[] queue;

    private final IntArrayList prefetched = new IntArrayList();
    private int head;
    private int queued;

    /** The strengths may include weight that is not in the graph, such as that within a collapsed node. */
    LouvainLocalMoves(Adjacency graph, double[] strengths, double total, NodePartition start) {
        this.graph = graph;
        this.strengths = strengths;
        this.total = total;
        states = new int[graph.nodeCount()];
        sums = new double[2 * start.count()];
        for (int node = 0; node < states.length; node++) {
            states[node] = 2 * start.of(node);
            sums[states[node]] += strengths[node];
        }
        pulling = new int[Math.min(start.count(), graph.maxDegree()) + 1];
        queue = new int[states.length];
    }

    /**
     * Begins with these nodes. In the order of their ids, which often follows the groups, the first would swallow more.
     */
    NodePartition from(IntPredicate isRestless) {
        int[] restless = IntStream.range(0, states.length).filter(isRestless).toArray();
        for (int node : IntArrays.shuffle(restless, new Random(1))) {
            enqueue(node);
        }
        for (long looks = Math.max(MIN_LOOKS, LOOKS_PER_NODE * states.length); looks > 0 && queued > 0; ) {
            Workers.stopIfInterrupted();
            int batch = (int) Math.min(Math.min(looks, Prefetch.NODES), Math.min(queued, queue.length - head));
            if (states.length > Prefetch.CACHED_VALUES / 2) {
                prefetch(head, head + batch);
            }
            for (int i = 0; i < batch; i++) {
                lookAt(dequeue());
            }
            looks -= batch;
        }
        Arrays.setAll(states, node -> states[node] / 2);
        return NodePartition.of(states);
    }

    private void enqueue(int node) {
        states[node] |= 1;
        int tail = head + queued++;
        queue[tail < queue.length ? tail : tail - queue.length] = node;
    }

    private int dequeue() {
        int node = queue[head];
        states[node] &= ~1;
        head = head + 1 < queue.length ? head + 1 : 0;
        queued--;
        return node;
    }

    private void prefetch(int from, int to) {
        graph.gather(queue, from, to, states, prefetched);
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += (long) (strengths[queue[i]] + sums[states[queue[i]] & ~1]);
        }
        int[] neighbours = prefetched.elements();
        for (int i = 0, end = sums.length > Prefetch.CACHED_VALUES ? prefetched.size() : 0; i < end; i++) {
            sum += Double.doubleToRawLongBits(sums[neighbours[i] & ~1]);
        }
        Prefetch.keep(sum);
    }

    private void lookAt(int node) {
        boolean hasMoved = move(node);
        for (int arc = graph.firstArc(node), end = graph.endArc(node); hasMoved && arc < end; arc++) {
            int state = states[graph.target(arc)];
            if ((state & 1) == 0 && state != states[node]) {
                enqueue(graph.target(arc));
            }
        }
    }

    /** Here a community goes by its doubled number, which is its place in the sums. */
    private boolean move(int node) {
        int count = 0;
        for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int community = states[graph.target(arc)] & ~1;
            pulling[count] = community;
            count += Prefetch.oneIfZero(sums[community + 1]);
            sums[community + 1] += graph.weight(arc);
        }
        int own = states[node];
        double share = strengths[node] / total;
        int best = own;
        double bestGain = sums[own + 1] - share * (sums[own] - strengths[node]) + NO_GAIN * strengths[node];
        for (int i = 0; i < count; i++) {
            int community = pulling[i];
            double gain = sums[community + 1] - share * sums[community];
            sums[community + 1] = 0;
            if (gain > bestGain && community != own) {
                best = community;
                bestGain = gain;
            }
        }
        if (best != own) {
            sums[own] -= strengths[node];
            sums[best] += strengths[node];
            states[node] = best;
        }
        return best != own;
    }
}
