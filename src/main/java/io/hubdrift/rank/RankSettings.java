package io.hubdrift.rank;

/**
 * How to rank.
 *
 * @param lambda from 0, for the change in shortest paths alone, to 1, for the change in ties alone
 * @param distance the length of a tie
 * @param threads how many threads search; the result does not depend on it
 */
public record RankSettings(double lambda, Distance distance, int threads) {
    public RankSettings {
        if (!(lambda >= 0 && lambda <= 1)) {
            throw new IllegalArgumentException("lambda must be from 0 to 1, but is " + lambda);
        }
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, but is " + threads);
        }
    }
}
