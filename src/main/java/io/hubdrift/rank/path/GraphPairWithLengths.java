package io.hubdrift.rank.path;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.SnapshotPair;

/** The two graphs that are compared, with the rule that gives each tie its length. */
public record GraphPairWithLengths(Adjacency before, Adjacency after, Distance distance) {
    public static GraphPairWithLengths of(SnapshotPair pair, Distance distance) {
        return new GraphPairWithLengths(pair.before(), pair.after(), distance);
    }

    public int nodeCount() {
        return before.nodeCount();
    }

    public boolean isHops() {
        return distance == Distance.HOPS;
    }

    /** The length of each arc of one of the two graphs. By hops there is no need, and this is empty. */
    public double[] lengths(Adjacency graph) {
        double[] lengths = new double[isHops() ? 0 : graph.arcCount()];
        double scale = isHops() ? 1 : Math.max(1, Math.max(before.maxWeight(), after.maxWeight()));
        for (int arc = 0; arc < lengths.length; arc++) {
            lengths[arc] = distance.length(graph.weight(arc), scale);
        }
        return lengths;
    }

    public SingleSourceSearch search(Adjacency graph, double[] lengths) {
        return isHops() ? new BreadthFirstSearch(graph) : new DijkstraSearch(graph, lengths);
    }

    /** The same, with the node {@code order[i]} numbered i. */
    public GraphPairWithLengths permuted(int[] order) {
        return new GraphPairWithLengths(before.permuted(order), after.permuted(order), distance);
    }
}
