package io.hubdrift.base;

import java.util.Locale;

/** Thrown when a method cannot be used on a graph of this size. The message names a way out. */
public final class TooCostlyException extends BadInputException {
    private static final long serialVersionUID = 1;

    /** A few minutes of one core. */
    private static final double MAX_STEPS = 1e11;

    public TooCostlyException(String message) {
        super(message);
    }

    /** Refuses at once, by an estimate of the simple steps that the work would take. */
    public static void check(double steps, String work, String instead) {
        if (steps > MAX_STEPS) {
            throw new TooCostlyException(String.format(
                    Locale.ROOT,
                    "%s would take about %,.0f billion steps, and the limit is %.0f billion; %s",
                    work,
                    Math.ceil(steps / 1e9),
                    MAX_STEPS / 1e9,
                    instead));
        }
    }
}
