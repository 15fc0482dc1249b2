package io.hubdrift.rank.sampled;

import static io.hubdrift.rank.sampled.SampledBetweenness.REPLICATES;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.rank.score.Ranking;
import java.util.Arrays;

/**
 * Estimates betweenness in one direction from the independent replicates of a sample. Their spread gives 95% intervals,
 * by Student's t. Scores are linear in the prior, so for their intervals each replicate takes a {@link ReplicateWalk}.
 */
public final class ReplicateEstimates {
    /** The 97.5% point of t with 15 degrees of freedom. */
    private static final double T = 2.131;

    /** The replicates of each node in turn. */
    private final float[] estimates;

    private final double[] totals = new double[REPLICATES];
    private final double total;

    public ReplicateEstimates(SampledBetweenness sampled, Direction direction) {
        estimates = new float[sampled.nodeCount() * REPLICATES];
        for (int node = 0; node < sampled.nodeCount(); node++) {
            for (int replicate = 0; replicate < REPLICATES && sampled.hasMet(node); replicate++) {
                estimates[node * REPLICATES + replicate] = (float) sampled.estimate(replicate, direction, node);
                totals[replicate] += estimates[node * REPLICATES + replicate];
            }
        }
        total = Arrays.stream(totals).sum() / REPLICATES;
    }

    /** The estimate of each node's differential betweenness. */
    public double[] means() {
        double[] means = new double[estimates.length / REPLICATES];
        Arrays.setAll(means, node -> mean(estimates, node));
        return means;
    }

    /** The widest half interval among so many of the largest shares, relative to its share. Unseen means unknown. */
    public double widestShare(int count) {
        double[] means = means();
        double widest = 0;
        for (int node : Ranking.top(means, count)) {
            widest = Math.max(
                    widest,
                    means[node] > 0 ? halfWidth(estimates, node) * total / means[node] : Double.POSITIVE_INFINITY);
        }
        return widest;
    }

    /**
     * Half the interval of the scores of some nodes. It is 1 for any other, of which nothing is claimed. At lambda = 1
     * the scores do not depend on the sample. Call this last, as it uses up the estimates.
     */
    public double[] scoreHalfWidths(Adjacency change, double lambda, int[] nodes) {
        double[] halfWidths = new double[change.nodeCount()];
        if (total > 0 && lambda < 1) {
            float[] arrived = ReplicateWalk.arrivals(change, estimates, (float) lambda, nodes);
            Arrays.fill(halfWidths, 1);
            for (int i = 0; i < nodes.length; i++) {
                halfWidths[nodes[i]] = halfWidth(arrived, i);
            }
        }
        return halfWidths;
    }

    /**
     * Of a node's share of the total. That is a ratio of two sums, so a replicate errs by its departure from the ratio.
     */
    private double halfWidth(float[] replicates, int node) {
        double share = mean(replicates, node) / total;
        double squares = 0;
        for (int replicate = 0; replicate < REPLICATES; replicate++) {
            double error = (replicates[node * REPLICATES + replicate] - share * totals[replicate]) / total;
            squares += error * error;
        }
        return T * Math.sqrt(squares / (REPLICATES - 1) / REPLICATES);
    }

    private static double mean(float[] replicates, int node) {
        double sum = 0;
        for (int replicate = 0; replicate < REPLICATES; replicate++) {
            sum += replicates[node * REPLICATES + replicate];
        }
        return sum / REPLICATES;
    }
}
