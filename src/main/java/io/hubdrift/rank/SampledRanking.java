package io.hubdrift.rank;

import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.path.PathCounts;
import io.hubdrift.rank.path.Terrain;
import io.hubdrift.rank.sampled.LaneEstimates;
import io.hubdrift.rank.sampled.SampledBetweenness;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.rank.score.Rankings;
import java.util.function.DoubleConsumer;

/**
 * Draws samples until the top of the ranking is <i>settled</i>, or the settings allow no more. It is settled when, in
 * every direction, each of the largest shares of differential betweenness is known to 3% either way. Scores are
 * averages of those shares, and as a rule are known better.
 */
final class SampledRanking {
    private static final double SETTLED = 0.03;
    private static final int FIRST_SAMPLES = 16_384;

    /** Further down, shares are small, and would never settle. */
    private static final int MAX_WATCHED = 100;

    /** Asks for a little more than seems enough, to save another look. */
    private static final double MARGIN = 1.15;

    private SampledRanking() {}

    static Rankings rank(SnapshotPair pair, RankSettings settings, int top, DoubleConsumer progress) {
        SampledBetweenness sampled =
                new SampledBetweenness(Terrain.of(pair, settings.distance()), settings.seed(), settings.threads());
        if (sampled.isEmpty()) {
            return DiffRank.ofCounts(pair, new PathCounts(pair.nodeCount()), settings);
        }
        int limit = settings.maxSamples() / SampledBetweenness.LANES * SampledBetweenness.LANES;
        for (double wanted = FIRST_SAMPLES; wanted > sampled.samples(); ) {
            sampled.drawUpTo((int) Math.min(wanted, limit), done -> progress.accept(done / limit));
            double excess = sampled.samples() < limit ? widest(sampled, Math.min(top, MAX_WATCHED)) / SETTLED : 0;
            // An interval narrows with the root of the samples.
            wanted = excess <= 1 ? 0 : sampled.samples() * Math.max(1.5, MARGIN * excess * excess);
        }
        return DiffRank.inEachDirection(pair, settings, sampled.samples(), (direction, change) -> {
            LaneEstimates estimates = new LaneEstimates(sampled, direction);
            double[] betweenness = estimates.means();
            double[] halfWidths = estimates.scoreHalfWidths(change, settings.lambda(), settings.threads());
            return DiffRank.rank(change, betweenness, settings.lambda()).withHalfWidths(halfWidths);
        });
    }

    private static double widest(SampledBetweenness sampled, int watched) {
        double widest = 0;
        for (Direction direction : Direction.values()) {
            widest = Math.max(widest, new LaneEstimates(sampled, direction).widestShare(watched));
        }
        return widest;
    }
}
