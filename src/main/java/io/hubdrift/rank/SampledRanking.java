package io.hubdrift.rank;

import io.hubdrift.graph.SnapshotPair;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Draws samples until the top of the ranking is <i>settled</i>, or the settings allow no more. It is settled when, in
 * every direction, each of the best nodes has an interval of at most 2.5% to either side of its score.
 */
final class SampledRanking {
    private static final double SETTLED = 0.025;
    private static final int FIRST_SAMPLES = 16_384;

    /** On a large graph, a look at the intervals costs as much as one sample for every so many ties. */
    private static final int TIES_PER_SAMPLE = 20;

    /** Further down, scores are small and close, and would never settle. */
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
        Direction[] directions = Direction.values();
        ScoreSpread[] spreads = new ScoreSpread[directions.length];
        int threads = DiffRank.directionThreads(pair, settings);

        int limit = settings.maxSamples() / SampledBetweenness.LANES * SampledBetweenness.LANES;
        for (double wanted = Math.max(
                        FIRST_SAMPLES, (pair.before().tieCount() + pair.after().tieCount()) / TIES_PER_SAMPLE);
                ; ) {
            sampled.drawUpTo((int) Math.min(wanted, limit), done -> progress.accept(done / limit));
            Workers.run(
                    threads,
                    directions.length,
                    (thread, i) -> spreads[i] = ScoreSpread.of(
                            sampled, directions[i], pair.changes(directions[i]::size), settings.lambda()));
            double widest = Arrays.stream(spreads)
                    .mapToDouble(spread -> widest(spread, top))
                    .max()
                    .orElseThrow();
            if (widest <= SETTLED || sampled.samples() >= limit || settings.lambda() == 1) {
                break;
            }
            // An interval narrows with the root of the samples.
            wanted = sampled.samples() * Math.max(1.5, MARGIN * (widest / SETTLED) * (widest / SETTLED));
        }
        Ranking[] rankings = new Ranking[directions.length];
        Workers.run(
                threads,
                directions.length,
                (thread, i) -> rankings[i] = DiffRank.rank(
                                pair.changes(directions[i]::size), spreads[i].betweenness(), settings.lambda())
                        .withHalfWidths(spreads[i].halfWidths()));
        return new Rankings(rankings[0], rankings[1], rankings[2], sampled.samples());
    }

    /** The widest interval among the best nodes, as a share of its score. Without any changed path, it is unknown. */
    private static double widest(ScoreSpread spread, int top) {
        double widest = 0;
        for (int node : Ranking.top(spread.roughScores(), Math.min(top, MAX_WATCHED))) {
            double score = spread.roughScores()[node];
            widest = Math.max(widest, score > 0 ? spread.halfWidths()[node] / score : Double.POSITIVE_INFINITY);
        }
        return widest;
    }
}
