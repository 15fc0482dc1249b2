package io.hubdrift.rank;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.exact.ExactBetweenness;
import io.hubdrift.rank.exact.KernelPlan;
import io.hubdrift.rank.path.DescendantSets;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.path.ShortestPathCounts;
import io.hubdrift.rank.sampled.SampledBetweenness;
import io.hubdrift.rank.score.ChangeRandomWalk;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.rank.score.Ranking;
import io.hubdrift.rank.score.Rankings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;

/**
 * Ranks nodes by their part in the difference between two graphs (Odibat and Reddy, "Mining Differential Hubs in
 * Homogenous Networks", MLG 2011).
 *
 * <p>The scores solve {@code score = (1 - lambda) prior + lambda M' score}. The prior is each node's share of the
 * differential betweenness, {@linkplain ExactBetweenness counted} or {@linkplain SampledDiffRank sampled}, and M is the
 * {@linkplain ChangeRandomWalk walk along changed ties}. Where no shortest path changed, the prior is the node's share
 * of the change in ties; where that is nothing too, the direction has no hubs. If no weight differs, no direction has
 * any.
 *
 * <p>The result depends on the two graphs and the settings, but not on the number of threads.
 */
public final class DiffRank {
    /** What {@link BetweennessMode#AUTO} will spend on one core for an exact result. */
    private static final double AUTO_SECONDS = 12;

    /** Beyond these it always samples, so a larger snapshot needs no more room for counting. */
    private static final int MAX_AUTO_EXACT_NODES = 400_000;

    private static final int MAX_AUTO_EXACT_TIES = 2_000_000;

    private static final long COUNTED_BYTES_PER_NODE = 440;
    private static final long SAMPLED_BYTES_PER_NODE = 500;
    private static final long BYTES_PER_TIE = 76;

    /** From this size on, the directions are scored side by side. */
    private static final int MIN_ARCS_FOR_THREADS = 5000;

    /** The direction with both kinds of change is as much work as the other two together. */
    static final int DIRECTION_THREADS = 2;

    private DiffRank() {}

    /**
     * Ranks in all three directions.
     *
     * @param top how many of the best nodes matter, which tells sampling when it may stop, and which get an interval
     * @param progress told, on the calling thread, what share of the work is done
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
     * @throws ArithmeticException if the scores cannot be found to an L1 error of 1e-12
     */
    public static Rankings rank(SnapshotPair pair, RankSettings settings, int top, DoubleConsumer progress) {
        if (!pair.hasChange()) {
            return new Rankings(Ranking.NO_HUBS, Ranking.NO_HUBS, Ranking.NO_HUBS, 0);
        }
        GraphPairWithLengths graphPair = GraphPairWithLengths.of(pair, settings.distance());
        Optional<ShortestPathCounts> counts = (switch (settings.betweenness()) {
                    case AUTO ->
                        isSmall(pair.arcsBefore()) && isSmall(pair.arcsAfter())
                                ? KernelPlan.within(graphPair, AUTO_SECONDS, settings.threads())
                                : Optional.<KernelPlan>empty();
                    case EXACT -> KernelPlan.within(graphPair, Double.POSITIVE_INFINITY, settings.threads());
                    case SAMPLED -> Optional.<KernelPlan>empty();
                })
                .flatMap(plan -> plan.count(progress));
        return counts.isPresent()
                ? ofCounts(pair, counts.get(), settings)
                : SampledDiffRank.rank(pair, settings, top, progress);
    }

    /**
     * About the most heap that a snapshot of this size takes on its way from a builder to a ranking on so many threads,
     * apart from the characters of its ids. A pair takes the sum of its two, where a node that is in both counts as a
     * half in each.
     */
    public static long heapBytes(long nodes, long ties, RankSettings settings, int maxThreads) {
        boolean isAlwaysExact = settings.betweenness() == BetweennessMode.EXACT;
        long exactNodes = isAlwaysExact ? nodes : Math.min(nodes, MAX_AUTO_EXACT_NODES);
        long exactTies = isAlwaysExact ? ties : Math.min(ties, MAX_AUTO_EXACT_TIES);
        long counting = DescendantSets.heapBytes(2 * exactNodes) + 200 * exactNodes + 64 * exactTies;
        long sampling = (settings.distance() == Distance.HOPS ? 24 : 120) * nodes;
        long threads = Math.min(maxThreads, ExactBetweenness.batches(2 * nodes));
        long secondDirection = threads > 1 ? 210 * nodes + 24 * ties : 0;
        // A snapshot is either small enough to be counted or it is sampled, so it needs the larger of the two.
        return Math.max(
                COUNTED_BYTES_PER_NODE * exactNodes + BYTES_PER_TIE * exactTies + threads * counting,
                SAMPLED_BYTES_PER_NODE * nodes
                        + BYTES_PER_TIE * ties
                        + Math.min(threads, SampledBetweenness.REPLICATES) * sampling
                        + secondDirection);
    }

    static Rankings ofCounts(SnapshotPair pair, ShortestPathCounts counts, RankSettings settings) {
        return inEachDirection(
                pair,
                settings,
                0,
                (direction, change) -> rank(
                        change,
                        Arrays.stream(counts.in(direction)).asDoubleStream().toArray(),
                        settings.lambda(),
                        ChangeRandomWalk.TOLERANCE));
    }

    /** Ranks each direction, given its graph of changed ties. */
    static Rankings inEachDirection(
            SnapshotPair pair, RankSettings settings, int samples, BiFunction<Direction, Adjacency, Ranking> ranker) {
        long arcs = (long) pair.before().arcCount() + pair.after().arcCount();
        int threads = arcs >= MIN_ARCS_FOR_THREADS ? Math.min(DIRECTION_THREADS, settings.threads()) : 1;
        List<Ranking> rankings = Workers.map(
                threads,
                List.of(Direction.BOTH, Direction.EMERGING, Direction.FADING),
                direction -> ranker.apply(direction, pair.changes(direction::size)));
        return new Rankings(rankings.get(0), rankings.get(1), rankings.get(2), samples);
    }

    static Ranking rank(Adjacency change, double[] betweenness, double lambda, double tolerance) {
        double[] prior = betweenness.clone();
        if (Arrays.stream(betweenness).allMatch(count -> count == 0)) {
            if (change.tieCount() == 0) {
                return Ranking.NO_HUBS;
            }
            double scale = change.maxWeight();
            for (int node = 0; node < prior.length; node++) {
                for (int arc = change.firstArc(node); arc < change.endArc(node); arc++) {
                    prior[node] += change.weight(arc) / scale;
                }
            }
        }
        double total = 0;
        for (double share : prior) {
            total += share;
        }
        for (int node = 0; node < prior.length; node++) {
            prior[node] /= total;
        }
        return new Ranking(ChangeRandomWalk.scores(change, prior, lambda, tolerance), betweenness, new double[0]);
    }

    private static boolean isSmall(Digraph graph) {
        return graph.nodeCount() <= MAX_AUTO_EXACT_NODES && graph.tieCount() <= MAX_AUTO_EXACT_TIES;
    }
}
