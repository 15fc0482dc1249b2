package io.hubdrift.rank;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** The nodes of a pair of snapshots, scored in one direction. The scores sum to 1, unless there are no hubs at all. */
public final class Ranking {
    static final Ranking NO_HUBS = new Ranking(new double[0], new long[0]);

    private final double[] scores;
    private final long[] deltaBetweenness;

    Ranking(double[] scores, long[] deltaBetweenness) {
        this.scores = scores;
        this.deltaBetweenness = deltaBetweenness;
    }

    /** At most this many nodes, best first. Scores that are equal to 12 decimals go in the order of the ids. */
    public int[] top(int count) {
        int[] nodes = new int[scores.length];
        Arrays.setAll(nodes, node -> node);
        IntArrays.stableSort(nodes, (a, b) -> Double.compare(Math.rint(scores[b] * 1e12), Math.rint(scores[a] * 1e12)));
        return Arrays.copyOf(nodes, Math.min(count, nodes.length));
    }

    public double score(int node) {
        return scores[node];
    }

    /** How many ordered pairs of other nodes began or ceased to have this node on a shortest path. */
    public long deltaBetweenness(int node) {
        return deltaBetweenness[node];
    }
}
