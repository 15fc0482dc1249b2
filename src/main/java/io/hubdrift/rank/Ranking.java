package io.hubdrift.rank;

import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;

/** The nodes of a pair of snapshots, scored in one direction. The scores sum to 1, unless there are no hubs at all. */
public final class Ranking {
    static final Ranking NO_HUBS = new Ranking(new double[0], new double[0], new double[0]);

    private final double[] scores;
    private final double[] deltaBetweenness;
    private final double[] halfWidths;

    /** The half widths are empty if the scores are exact. */
    Ranking(double[] scores, double[] deltaBetweenness, double[] halfWidths) {
        this.scores = scores;
        this.deltaBetweenness = deltaBetweenness;
        this.halfWidths = halfWidths;
    }

    /** At most this many nodes, best first. Scores that are equal to 12 decimals go in the order of the ids. */
    public int[] top(int count) {
        return top(scores, count);
    }

    /** 0 in a direction without hubs. */
    public double score(int node) {
        return scores.length == 0 ? 0 : scores[node];
    }

    /** The lower end of a sampled score's 95% interval. An exact score is both of its own ends. */
    public double scoreLow(int node) {
        return Math.max(0, scores[node] - halfWidth(node));
    }

    public double scoreHigh(int node) {
        return Math.min(1, scores[node] + halfWidth(node));
    }

    /** How many ordered pairs of other nodes began or ceased to have this node on a shortest path, or an estimate. */
    public long deltaBetweenness(int node) {
        return Math.round(deltaBetweenness[node]);
    }

    Ranking withHalfWidths(double[] widths) {
        return new Ranking(scores, deltaBetweenness, widths);
    }

    static int[] top(double[] scores, int count) {
        IntComparator worstFirst = (a, b) -> {
            int byScore = Double.compare(Math.rint(scores[a] * 1e12), Math.rint(scores[b] * 1e12));
            return byScore != 0 ? byScore : Integer.compare(b, a);
        };
        IntHeapPriorityQueue best = new IntHeapPriorityQueue(worstFirst);
        for (int node = 0; node < scores.length && count > 0; node++) {
            if (best.size() == count && worstFirst.compare(node, best.firstInt()) > 0) {
                best.dequeueInt();
            }
            if (best.size() < count) {
                best.enqueue(node);
            }
        }
        int[] top = new int[best.size()];
        for (int i = top.length - 1; i >= 0; i--) {
            top[i] = best.dequeueInt();
        }
        return top;
    }

    private double halfWidth(int node) {
        return halfWidths.length == 0 ? 0 : halfWidths[node];
    }
}
