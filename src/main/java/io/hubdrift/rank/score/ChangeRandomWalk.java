package io.hubdrift.rank.score;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import java.util.Arrays;

/**
 * The random walk along changed ties that turns differential betweenness into DiffRank scores. Solves {@code score = (1
 * - lambda) prior + lambda M' score}, where M steps along a changed tie in proportion to its change, and from a node
 * without any to a node chosen at random.
 *
 * <p>The nodes without change have a closed form. For the others, the <i>residual</i> is mass that has yet to be turned
 * into score. Doing so keeps its sum, so the L1 norm of the residual bounds the L1 error, which must get below 1e-12.
 * Three moves shrink it:
 *
 * <ul>
 *   <li>Mass that is spread over a component in proportion to strength stays so, and is <i>settled</i> at once. At
 *       lambda = 1, defined as the limit of the lazy walk from a uniform start, that is all of it.
 *   <li>A <i>step</i> of the walk shrinks the residual by lambda or more, whatever the weights.
 *   <li>Close to 1 that is too slow, and {@link ConjugateGradientSolver} take over.
 * </ul>
 */
public final class ChangeRandomWalk {
    /** A tenth of the promised error, which leaves room for rounding. */
    public static final double TOLERANCE = 1e-13;

    /** Enough for any lambda up to 0.9. */
    private static final int FIRST_STEPS = 300;

    private static final int MAX_CORRECTIONS = 30;

    /** How many arcs the steps of last resort may visit. */
    private static final long LAST_RESORT_ARCS = 2_000_000_000L;

    /**
     * From this size on, a step moves mass on as soon as it arrives (Gauss-Seidel), which halves the number of steps.
     * But nodes that are alike then differ in the last digits of their scores, which a smaller graph is spared.
     */
    public static final int MIN_ARCS_IN_PLACE = 1_000_000;

    /** Such a step moves a little more than a node has, as more is on its way. Any factor below 2 converges. */
    private static final double OVER_RELAXATION = 1.05;

    private final Adjacency change;
    private final double lambda;
    private final double tolerance;
    private final boolean isInPlace;
    private final NodePartition components;
    private final Conductances conductances;
    private final double[] volumes;

    private final double[] scores;
    private double[] residual;

    private ChangeRandomWalk(Adjacency change, double lambda, double tolerance, boolean isInPlace) {
        this.tolerance = tolerance;
        this.isInPlace = isInPlace;
        this.change = change;
        this.lambda = lambda;
        components = NodePartition.components(change);
        conductances = new Conductances(change, components);
        volumes = components.sums(conductances.strengths());
        scores = new double[change.nodeCount()];
        residual = new double[change.nodeCount()];
    }

    /** The scores for a prior that sums to 1. */
    public static double[] scores(Adjacency change, double[] prior, double lambda) {
        return scores(change, prior, lambda, TOLERANCE);
    }

    /** The same, to within this L1 error. */
    public static double[] scores(Adjacency change, double[] prior, double lambda, double tolerance) {
        return scores(change, prior, lambda, tolerance, change.arcCount() >= MIN_ARCS_IN_PLACE);
    }

    static double[] scores(Adjacency change, double[] prior, double lambda, double tolerance, boolean isInPlace) {
        ChangeRandomWalk walk = new ChangeRandomWalk(change, lambda, tolerance, isInPlace);
        walk.start(prior);
        if (lambda < 1 && !(walk.step(FIRST_STEPS) || walk.correct() || walk.stepAsLastResort())) {
            throw new ArithmeticException(
                    "the scores did not reach an error of 1e-12 at lambda " + lambda + "; use a lower lambda, or 1");
        }
        Arrays.setAll(walk.scores, node -> Math.max(0, walk.scores[node]));
        return walk.scores;
    }

    private void start(double[] prior) {
        int nodeCount = prior.length;
        int stillCount = 0;
        double stillPrior = 0;
        for (int node = 0; node < nodeCount; node++) {
            if (change.degree(node) == 0) {
                stillCount++;
                stillPrior += prior[node];
            }
        }
        if (stillCount == nodeCount) {
            Arrays.setAll(scores, node -> (1 - lambda) * prior[node] + lambda / nodeCount);
            return;
        }
        // What every node gets from the nodes without change, over all their jumps.
        double jumps = lambda * stillPrior / (nodeCount - lambda * stillCount);
        for (int node = 0; node < nodeCount; node++) {
            if (change.degree(node) == 0) {
                scores[node] = (1 - lambda) * (prior[node] + jumps);
            } else {
                residual[node] = lambda == 1 ? 1.0 / (nodeCount - stillCount) : prior[node] + jumps;
            }
        }
        if (lambda > 0) {
            settle();
        }
    }

    private void settle() {
        double[] masses = components.sums(residual);
        for (int node = 0; node < scores.length; node++) {
            if (change.degree(node) > 0) {
                int component = components.of(node);
                double settled = masses[component] * (conductances.strengths()[node] / volumes[component]);
                scores[node] += settled;
                residual[node] -= settled;
            }
        }
    }

    /** Takes up to this many steps, and says whether that was enough. */
    private boolean step(long steps) {
        Runnable step = isInPlace ? stepsInPlace() : stepsAtOnce();
        for (long taken = 0; taken < steps && !isSolved(); taken++) {
            Workers.stopIfInterrupted();
            step.run();
        }
        return isSolved();
    }

    private Runnable stepsAtOnce() {
        WalkStep walk = new WalkStep(change);
        double[] masses = new double[scores.length];
        return () -> {
            for (int node = 0; node < scores.length; node++) {
                masses[node] = residual[node];
                scores[node] += (1 - lambda) * residual[node];
                residual[node] = 0;
            }
            walk.spread(lambda, masses, residual);
        };
    }

    private Runnable stepsInPlace() {
        TransitionProbabilities transitions = new TransitionProbabilities(change);
        return () -> {
            for (int node = 0; node < scores.length; node++) {
                change.prefetchNeighbours(node, residual);
                double mass = OVER_RELAXATION * residual[node];
                residual[node] -= mass;
                scores[node] += (1 - lambda) * mass;
                double moving = lambda * mass / transitions.total(node);
                double scale = transitions.scale(node);
                for (int arc = change.firstArc(node), end = change.endArc(node); arc < end; arc++) {
                    residual[change.target(arc)] += moving * (change.weight(arc) * scale);
                }
            }
            settle();
        };
    }

    /** Iterative refinement: each correction is approximate, and what it leaves is the next one's residual. */
    private boolean correct() {
        ConjugateGradientSolver solver = new ConjugateGradientSolver(conductances, lambda);
        for (int round = 0; round < MAX_CORRECTIONS && !isSolved(); round++) {
            double[] potentials = solver.solve(residual);
            double[] left = solver.times(potentials);
            Arrays.setAll(left, node -> residual[node] - left[node]);
            if (!(norm(left) < norm(residual))) {
                return false;
            }
            for (int node = 0; node < scores.length; node++) {
                scores[node] += (1 - lambda) * conductances.strengths()[node] * potentials[node];
            }
            residual = left;
            settle();
        }
        return isSolved();
    }

    /** For weights so far apart that conjugate gradients break down. */
    private boolean stepAsLastResort() {
        return step(LAST_RESORT_ARCS / (change.arcCount() + change.nodeCount()));
    }

    private boolean isSolved() {
        double norm = 0;
        for (int node = 0; node < residual.length && norm <= tolerance; node++) {
            norm += Math.abs(residual[node]);
        }
        return norm <= tolerance;
    }

    private static double norm(double[] vector) {
        double norm = 0;
        for (double entry : vector) {
            norm += Math.abs(entry);
        }
        return norm;
    }
}
