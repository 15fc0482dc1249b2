package io.hubdrift.analysis.community;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.graph.Subgraphs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Louvain community detection (Blondel et al. 2008), with {@link LouvainLocalMoves} at every level on the way back as
 * well (Rotta and Noack 2011). Every community is connected. The same graph always gives the same ones, and the time is
 * about linear in the ties.
 */
public final class Louvain {
    /** Beyond this share of ties that came or went, the earlier communities are no guide. */
    private static final double MAX_CHURN_TO_FOLLOW = 0.2;

    private static final int ROUNDS_TO_FOLLOW = 2;

    private final Adjacency graph;
    private final double[] strengths;
    private final double total;

    private Louvain(Adjacency ties) {
        graph = ties.rescaled();
        strengths = graph.strengths();
        total = Arrays.stream(strengths).sum();
    }

    public static NodePartition of(Adjacency ties) {
        Louvain louvain = new Louvain(ties);
        return louvain.merged(louvain.climb(louvain.graph, louvain.strengths).splitIntoComponents(louvain.graph));
    }

    /**
     * The communities of both snapshots. After a small change, the later ones are found by mending the earlier ones
     * where ties have changed: many partitions are about equally good, so a fresh start would reshuffle them.
     */
    public static List<NodePartition> ofBoth(SnapshotPair pair, int threads) {
        BitSet changed = new BitSet();
        long[] churn = {0};
        IntStream.range(0, pair.nodeCount())
                .forEach(node -> pair.forEachChange(node, (other, was, is) -> {
                    changed.set(node);
                    churn[0] += was == 0 || is == 0 ? 1 : 0;
                }));
        double inEither = (churn[0] + pair.before().arcCount() + pair.after().arcCount()) / 2.0;
        if (churn[0] > MAX_CHURN_TO_FOLLOW * inEither) {
            return Workers.map(threads, List.of(pair.before(), pair.after()), Louvain::of);
        }
        NodePartition earlier = of(pair.before());
        return List.of(earlier, changed.isEmpty() ? earlier : mended(pair.after(), earlier, changed));
    }

    private static NodePartition mended(Adjacency ties, NodePartition earlier, BitSet changed) {
        Louvain louvain = new Louvain(ties);
        NodePartition communities = louvain.moved(earlier, changed::get);
        for (int round = 0; round < ROUNDS_TO_FOLLOW; round++) {
            communities = louvain.moved(louvain.merged(louvain.split(communities, changed)), changed::get);
        }
        return communities;
    }

    /** The plain method, on a graph whose nodes have these strengths. */
    private NodePartition climb(Adjacency level, double[] levelStrengths) {
        NodePartition alone =
                NodePartition.of(IntStream.range(0, level.nodeCount()).toArray());
        NodePartition moved = new LouvainLocalMoves(level, levelStrengths, total, alone).from(node -> true);
        if (moved.count() == level.nodeCount()) {
            return moved;
        }
        NodePartition merged = merged(level, levelStrengths, moved);
        return new LouvainLocalMoves(level, levelStrengths, total, merged).from(node -> true);
    }

    private NodePartition merged(NodePartition communities) {
        return merged(graph, strengths, communities);
    }

    private NodePartition merged(Adjacency level, double[] levelStrengths, NodePartition communities) {
        NodePartition above = climb(Subgraphs.contracted(level, communities), communities.sums(levelStrengths));
        return NodePartition.of(
                        Arrays.stream(communities.labels()).map(above::of).toArray())
                .splitIntoComponents(level);
    }

    private NodePartition moved(NodePartition communities, IntPredicate isRestless) {
        return new LouvainLocalMoves(graph, strengths, total, communities)
                .from(isRestless)
                .splitIntoComponents(graph);
    }

    /** Cuts up each community that has a changed node, where that raises modularity. */
    private NodePartition split(NodePartition whole, BitSet changed) {
        BitSet touched = new BitSet();
        changed.stream().forEach(node -> touched.set(whole.of(node)));
        Adjacency inside = Subgraphs.filterTies(
                graph, (node, other) -> whole.of(node) == whole.of(other) && touched.get(whole.of(node)));
        NodePartition parts = climb(inside, strengths);
        double[] wholeVolumes = whole.sums(strengths);
        double[] partVolumes = parts.sums(strengths);
        double[] gains = new double[whole.count()];
        for (int node = 0; node < graph.nodeCount(); node++) {
            int community = whole.of(node);
            gains[community] += strengths[node] * (wholeVolumes[community] - partVolumes[parts.of(node)]) / total;
            for (int arc = inside.firstArc(node); arc < inside.endArc(node); arc++) {
                gains[community] -= parts.of(inside.target(arc)) == parts.of(node) ? 0 : inside.weight(arc);
            }
        }
        int[] labels = whole.labels();
        Arrays.setAll(
                labels,
                node -> touched.get(labels[node]) && gains[labels[node]] > 0
                        ? whole.count() + parts.of(node)
                        : labels[node]);
        return NodePartition.of(labels);
    }
}
