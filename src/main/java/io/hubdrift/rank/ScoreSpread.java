package io.hubdrift.rank;

import static io.hubdrift.rank.SampledBetweenness.LANES;

import io.hubdrift.graph.Adjacency;
import java.util.Arrays;

/**
 * How far sampling may have put each score off. Scores are linear in the prior, so each lane's error in the prior is
 * sent along the {@link ChangeWalk}, and the spread of what arrives gives a 95% interval by Student's t.
 *
 * <p>An error needs no precision, and mostly cancels as it spreads. So the walk takes a few steps in single precision,
 * and whatever is still moving is taken to swing between its last two places. Near lambda = 1, that makes the intervals
 * too wide.
 *
 * @param betweenness the estimate from all lanes
 * @param roughScores the scores, to a few per cent
 * @param halfWidths of the intervals
 */
@SuppressWarnings("ArrayRecordComponent")
record ScoreSpread(double[] betweenness, double[] roughScores, double[] halfWidths) {
    /** The 97.5% point of t with 15 degrees of freedom. */
    private static final double T = 2.131;

    private static final int MIN_STEPS = 3;
    private static final int MAX_STEPS = 8;

    /** Between those bounds, the steps visit about this many arcs. */
    private static final int ARCS = 200_000;

    static ScoreSpread of(SampledBetweenness sampled, Direction direction, Adjacency change, double lambda) {
        int nodeCount = change.nodeCount();
        double[] betweenness = new double[nodeCount];
        double[] totals = new double[LANES];
        float[] moving = new float[nodeCount * LANES];
        for (int node = 0; node < nodeCount; node++) {
            for (int lane = 0; lane < LANES; lane++) {
                double estimate = sampled.estimate(lane, direction, node);
                moving[node * LANES + lane] = (float) estimate;
                betweenness[node] += estimate / LANES;
                totals[lane] += estimate;
            }
        }
        double total = Arrays.stream(totals).sum() / LANES;
        double[] scores = new double[nodeCount];
        double[] halfWidths = new double[nodeCount];
        if (total > 0 && lambda < 1) {
            float[] arrived = walk(change, moving, (float) lambda);
            for (int node = 0; node < nodeCount; node++) {
                for (int lane = 0; lane < LANES; lane++) {
                    scores[node] += arrived[node * LANES + lane] / total / LANES;
                }
                // The prior is a ratio of two sums, so a lane's error is its departure from its own share.
                double squares = 0;
                for (int lane = 0; lane < LANES; lane++) {
                    double error = (arrived[node * LANES + lane] - scores[node] * totals[lane]) / total;
                    squares += error * error;
                }
                halfWidths[node] = T * Math.sqrt(squares / (LANES - 1) / LANES);
            }
        }
        return new ScoreSpread(betweenness, scores, halfWidths);
    }

    private static float[] walk(Adjacency change, float[] start, float lambda) {
        StepChances chances = new StepChances(change);
        float[] arrived = new float[start.length];
        float[] moving = start;
        float[] next = new float[start.length];
        int steps = Math.max(MIN_STEPS, Math.min(MAX_STEPS, ARCS / (change.arcCount() + 1)));
        for (int step = 1; step <= steps; step++) {
            Workers.stopIfInterrupted();
            double[] jumping = new double[LANES];
            for (int node = 0; node < change.nodeCount(); node++) {
                for (int arc = change.firstArc(node), end = change.endArc(node); arc < end; arc++) {
                    float share = lambda * (float) (change.weight(arc) * chances.scale(node) / chances.total(node));
                    for (int lane = 0, from = node * LANES, to = change.target(arc) * LANES; lane < LANES; lane++) {
                        next[to + lane] += share * moving[from + lane];
                    }
                }
                for (int lane = 0; lane < LANES && change.degree(node) == 0; lane++) {
                    jumping[lane] += lambda * moving[node * LANES + lane] / change.nodeCount();
                }
            }
            for (int i = 0; i < next.length; i++) {
                float moved = next[i] + (float) jumping[i % LANES];
                arrived[i] += step < steps ? (1 - lambda) * moving[i] : (moving[i] + moved) / (1 + lambda);
                moving[i] = moved;
                next[i] = 0;
            }
        }
        return arrived;
    }
}
