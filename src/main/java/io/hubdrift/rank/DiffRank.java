package io.hubdrift.rank;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.SnapshotPair;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoubleConsumer;

/**
 * Ranks nodes by their part in the difference between two graphs (Odibat and Reddy, "Mining Differential Hubs in
 * Homogenous Networks", MLG 2011).
 *
 * <p>The scores solve {@code score = (1 - lambda) prior + lambda M' score}. The prior is each node's share of the
 * {@linkplain DifferentialBetweenness differential betweenness}, and M is the {@linkplain ChangeWalk walk along changed
 * ties}. Where no shortest path changed, the prior is the node's share of the change in ties; where that is nothing
 * too, the direction has no hubs. If no weight differs, no direction has any.
 *
 * <p>The result depends on the two graphs, lambda and the distance alone.
 */
public final class DiffRank {
    private DiffRank() {}

    /**
     * Ranks in all three directions.
     *
     * @param progress told, on the calling thread, what share of the work is done
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
     * @throws ArithmeticException if the scores cannot be found to an L1 error of 1e-12
     */
    public static Map<Direction, Ranking> rank(SnapshotPair pair, RankSettings settings, DoubleConsumer progress) {
        Map<Direction, Ranking> rankings = new EnumMap<>(Direction.class);
        if (pair.changes(Direction.BOTH::size).tieCount() == 0) {
            Arrays.stream(Direction.values()).forEach(direction -> rankings.put(direction, Ranking.NO_HUBS));
            return rankings;
        }
        PathCounts counts = DifferentialBetweenness.count(pair, settings.distance(), settings.threads(), progress);
        for (Direction direction : Direction.values()) {
            rankings.put(direction, rank(pair.changes(direction::size), counts.in(direction), settings.lambda()));
        }
        return rankings;
    }

    /**
     * About the most heap that a snapshot of this size takes on its way from a builder to a ranking, apart from the
     * characters of its ids. A pair takes the sum of its two.
     */
    public static long heapBytes(long nodes, long ties, int threads) {
        long searching = DescendantSets.heapBytes(2 * nodes) + 96 * nodes + 8 * ties;
        return 160 * nodes + 96 * ties + DifferentialBetweenness.threadsFor(2 * nodes, threads) * searching;
    }

    private static Ranking rank(Adjacency change, long[] betweenness, double lambda) {
        double[] prior = Arrays.stream(betweenness).asDoubleStream().toArray();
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
        return new Ranking(ChangeWalk.scores(change, prior, lambda), betweenness);
    }
}
