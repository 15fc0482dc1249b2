package io.hubdrift.rank.path;

import java.util.Locale;

/** The ways to turn a tie's weight into its length on a path. Below, x is the weight as a share of the scale. */
public enum Distance {
    /** Every tie has length 1. */
    HOPS,
    /** 1 / weight. */
    INVERSE,
    /** 1 - x. */
    ONE_MINUS,
    /** -ln x. */
    NEG_LOG;

    /** Keeps the strongest tie from having no length at all. */
    private static final double MIN_LENGTH = 1e-6;

    /** Keeps the length of any path finite. */
    private static final double MAX_LENGTH = 1e300;

    /** The length of a tie, where the scale is the largest weight in either snapshot, and at least 1. */
    double length(double weight, double scale) {
        return switch (this) {
            case HOPS -> 1;
            case INVERSE -> Math.min(1 / weight, MAX_LENGTH);
            case ONE_MINUS -> Math.max(1 - weight / scale, MIN_LENGTH);
            case NEG_LOG -> Math.max(negLog(weight, scale), MIN_LENGTH);
        };
    }

    // StrictMath gives the same bits on every machine. The quotient is the more precise, unless it underflows.
    private static double negLog(double weight, double scale) {
        double share = weight / scale;
        return share >= Double.MIN_NORMAL ? -StrictMath.log(share) : StrictMath.log(scale) - StrictMath.log(weight);
    }

    /** The name in flags and reports. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
