package io.hubdrift.rank.path;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.SnapshotPair;
import java.util.stream.Stream;

/** The two graphs that are compared, with the rule that gives each tie its length. */
public record GraphPairWithLengths(Digraph before, Digraph after, Distance distance) {
    public static GraphPairWithLengths of(SnapshotPair pair, Distance distance) {
        return new GraphPairWithLengths(pair.arcsBefore(), pair.arcsAfter(), distance);
    }

    public int nodeCount() {
        return before.nodeCount();
    }

    public boolean isHops() {
        return distance == Distance.HOPS;
    }

    public boolean isDirected() {
        return after.isDirected();
    }

    /** Whether a node has a tie, either way, in both graphs. */
    public boolean isInBoth(int node) {
        return before.hasTies(node) && after.hasTies(node);
    }

    /** Those to go through to find all of a node's neighbours, in either graph and either way. */
    public Adjacency[] allWays() {
        return Stream.of(before, after)
                .flatMap(graph -> graph.bothWays().stream())
                .toArray(Adjacency[]::new);
    }

    /** One of the two graphs, with its lengths. */
    public GraphWithLengths measured(Digraph graph) {
        double scale = isHops()
                ? 1
                : Math.max(1, Math.max(before.out().maxWeight(), after.out().maxWeight()));
        return GraphWithLengths.of(graph, distance, scale);
    }

    /** The same, with the node {@code order[i]} numbered i. */
    public GraphPairWithLengths permuted(int[] order) {
        return new GraphPairWithLengths(before.permuted(order), after.permuted(order), distance);
    }
}
