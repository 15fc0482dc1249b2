package io.hubdrift.alert.rise;

import io.hubdrift.alert.history.RecentActivity;
import java.util.stream.DoubleStream;

/**
 * Defines when a rise lasts: the node's median degree over the next three windows must reach its <i>bar</i>. That is
 * twice its mean degree over the four windows before, plus the upper quartile of this window's degrees.
 */
public final class RiseCriterion {
    public static final int WINDOWS_BEFORE = RecentActivity.WINDOWS;
    public static final int WINDOWS_AFTER = 3;
    /** The median of three is at least the bar if two of them are. */
    public static final int HITS = 2;

    private RiseCriterion() {}

    public static double bar(double degreesBefore, double quartile) {
        return 2 * degreesBefore / WINDOWS_BEFORE + quartile;
    }

    /** Of the values above 0, of which there must be one. */
    public static double upperQuartile(DoubleStream values) {
        double[] sorted = values.filter(value -> value > 0).sorted().toArray();
        return sorted[(int) (sorted.length * 3L / 4)];
    }
}
