package io.hubdrift.rank;

import io.hubdrift.rank.path.Distance;

/**
 * The settings of a DiffRank ranking.
 *
 * @param lambda from 0, for the change in shortest paths alone, to 1, for the change in ties alone
 * @param distance the length of a tie
 * @param maxSamples the most pairs to draw when sampling
 * @param seed of the sampling
 * @param threads how many threads work; the result does not depend on it
 */
public record RankSettings(
        double lambda, Distance distance, BetweennessMode betweenness, int maxSamples, long seed, int threads) {
    public static final double DEFAULT_LAMBDA = 0.75;
    public static final int DEFAULT_MAX_SAMPLES = 100_000;
    public static final int MIN_SAMPLES = 1000;

    public RankSettings {
        if (!(lambda >= 0 && lambda <= 1)) {
            throw new IllegalArgumentException("lambda must be from 0 to 1, but is " + lambda);
        }
        if (maxSamples < MIN_SAMPLES) {
            throw new IllegalArgumentException("samples must be at least " + MIN_SAMPLES + ", but is " + maxSamples);
        }
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, but is " + threads);
        }
    }

    /** Exact where that is quick, and otherwise sampled as usual. */
    public RankSettings(double lambda, Distance distance, int threads) {
        this(lambda, distance, BetweennessMode.AUTO, DEFAULT_MAX_SAMPLES, 1, threads);
    }

    public RankSettings withThreads(int other) {
        return new RankSettings(lambda, distance, betweenness, maxSamples, seed, other);
    }

    public RankSettings withLambda(double other) {
        return new RankSettings(other, distance, betweenness, maxSamples, seed, threads);
    }
}
