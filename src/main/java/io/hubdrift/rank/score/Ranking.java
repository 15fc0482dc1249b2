package io.hubdrift.rank.score;

import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;

/**
 * The nodes of a pair of snapshots, scored in one direction. DiffRank's scores sum to 1, unless there are no hubs at
 * all.
 */
public final class Ranking {
    public static final Ranking NO_HUBS = new Ranking(new double[0], new double[0], new double[0]);

    private final double[] scores;
    private final double[] deltaBetweenness;
    private final double[] halfWidths;
    private final double total;

    /** The half widths are empty if the scores are exact. */
    public Ranking(double[] scores, double[] deltaBetweenness, double[] halfWidths) {
        this(scores, deltaBetweenness, halfWidths, 1);
    }

    private Ranking(double[] scores, double[] deltaBetweenness, double[] halfWidths, double total) {
        this.total = total;
        this.scores = scores;
        this.deltaBetweenness = deltaBetweenness;
        this.halfWidths = halfWidths;
    }

    /** Of any scores that are not negative, without a differential betweenness. */
    static Ranking of(double[] scores) {
        double total = Arrays.stream(scores).sum();
        return total == 0 ? NO_HUBS : new Ranking(scores, new double[0], new double[0], total);
    }

    /** At most this many nodes, best first. Scores that are equal to 12 decimals go in the order of the ids. */
    public int[] top(int count) {
        return top(scores, count);
    }

    /** 0 in a direction without hubs. */
    public double score(int node) {
        return scores.length == 0 ? 0 : scores[node];
    }

    /** The node's share of all the scores. */
    public double share(int node) {
        return score(node) / total;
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

    public Ranking withHalfWidths(double[] widths) {
        return new Ranking(scores, deltaBetweenness, widths);
    }

    /** The same for any scores. */
    public static int[] top(double[] scores, int count) {
        IntComparator worstFirst = (a, b) -> {
            int byScore = Double.compare(rounded(scores[a]), rounded(scores[b]));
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

    /** To 12 decimals, or about as many digits if it is large. */
    private static double rounded(double score) {
        int exponent = Math.getExponent(score);
        return exponent <= 0
                ? Math.rint(score * 1e12) / 1e12
                : Math.scalb(Math.rint(Math.scalb(score, 40 - exponent)), exponent - 40);
    }
}
