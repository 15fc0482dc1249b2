package io.hubdrift.rank.score;

import java.util.Locale;

/** The direction of change that a ranking counts: gains, losses or both. */
public enum Direction {
    /** Any change. */
    BOTH,
    /** Ties and shortest paths that were gained. */
    EMERGING,
    /** Ties and shortest paths that were lost. */
    FADING;

    /** How much a tie's gain in weight, negative for a loss, counts in this direction. */
    public double size(double gain) {
        return switch (this) {
            case BOTH -> Math.abs(gain);
            case EMERGING -> Math.max(gain, 0);
            case FADING -> Math.max(-gain, 0);
        };
    }

    /** How much gains and losses count together in this direction. */
    public double of(double gained, double lost) {
        return (this == FADING ? 0 : gained) + (this == EMERGING ? 0 : lost);
    }

    /** The name in reports. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
