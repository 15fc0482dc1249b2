package io.hubdrift.window;

import java.time.Duration;

/**
 * The settings that decide when a window closes.
 *
 * @param grace how far out of order events may come within a partition
 * @param idleTimeout how long a partition without lag may be silent before it stops holding windows back
 */
public record TimeRules(Windows windows, Duration grace, Duration idleTimeout) {
    /** Stands for a time that is not known yet. It is before all others, and safe to subtract a length from. */
    public static final long NEVER = Long.MIN_VALUE / 2;

    private static final long MIN_LEAP_MS = Duration.ofDays(30).toMillis();

    public Steps steps() {
        return windows.steps();
    }

    /** A move ahead by more than this is a <i>leap</i>, and suspect: 30 days, or two steps if that is more. */
    long leapMs() {
        return Math.max(MIN_LEAP_MS, 2 * steps().length().millis());
    }
}
