package io.hubdrift.rank.sampled;

import static io.hubdrift.rank.sampled.SampledBetweenness.REPLICATES;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.rank.walk.ChangeRandomWalk;
import io.hubdrift.rank.walk.TransitionProbabilities;

/**
 * An approximate {@link ChangeRandomWalk} of all the replicates of a sample, for the confidence intervals of the
 * scores. An error needs no precision, and mostly cancels as it spreads. So this takes a few steps in single precision,
 * and whatever is still moving is taken to swing between its last two places. Near lambda = 1, that makes the intervals
 * too wide.
 *
 * <p>Each node fetches its own mass, in the order of its arcs, so the result does not depend on the threads.
 */
final class ReplicateWalk {
    private static final int MIN_STEPS = 3;
    private static final int MAX_STEPS = 8;

    /** Between those bounds, the steps visit about this many arcs. */
    private static final int ARCS = 200_000;

    private static final int NODES_IN_A_TASK = 16_384;

    private final Adjacency change;
    private final TransitionProbabilities transitions;
    private final float lambda;
    private final float[] moving;
    private final float[] next;

    private ReplicateWalk(Adjacency change, float[] start, float lambda) {
        this.change = change;
        this.lambda = lambda;
        transitions = new TransitionProbabilities(change);
        moving = start.clone();
        next = new float[start.length];
    }

    /** Where the mass ends up. Both arrays hold the replicates of each node in turn. */
    static float[] arrivals(Adjacency change, float[] start, float lambda, int threads) {
        return new ReplicateWalk(change, start, lambda).walk(threads);
    }

    private float[] walk(int threads) {
        float[] arrived = new float[moving.length];
        int steps = Math.max(MIN_STEPS, Math.min(MAX_STEPS, ARCS / (change.arcCount() + 1)));
        for (int step = 1; step <= steps; step++) {
            Workers.run(
                    threads, change.nodeCount() / NODES_IN_A_TASK + 1, (thread, task) -> fetch(task * NODES_IN_A_TASK));
            double[] jumping = jumping();
            for (int i = 0; i < next.length; i++) {
                float moved = next[i] + (float) jumping[i % REPLICATES];
                arrived[i] += step < steps ? (1 - lambda) * moving[i] : (moving[i] + moved) / (1 + lambda);
                moving[i] = moved;
                next[i] = 0;
            }
        }
        return arrived;
    }

    private void fetch(int firstNode) {
        for (int node = firstNode; node < Math.min(change.nodeCount(), firstNode + NODES_IN_A_TASK); node++) {
            for (int arc = change.firstArc(node), end = change.endArc(node); arc < end; arc++) {
                int source = change.target(arc);
                float share =
                        lambda * (float) (change.weight(arc) * transitions.scale(source) / transitions.total(source));
                for (int replicate = 0, from = source * REPLICATES, to = node * REPLICATES;
                        replicate < REPLICATES;
                        replicate++) {
                    next[to + replicate] += share * moving[from + replicate];
                }
            }
        }
    }

    /** What each node gets, in each replicate, from the nodes without change. */
    private double[] jumping() {
        double[] jumping = new double[REPLICATES];
        for (int node = 0; node < change.nodeCount(); node++) {
            for (int replicate = 0; replicate < REPLICATES && change.degree(node) == 0; replicate++) {
                jumping[replicate] += lambda * moving[node * REPLICATES + replicate] / change.nodeCount();
            }
        }
        return jumping;
    }
}
