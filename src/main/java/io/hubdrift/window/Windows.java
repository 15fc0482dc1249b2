package io.hubdrift.window;

import io.hubdrift.base.BadInputException;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * The window definition: which {@link TimeSteps} make up each window and its <i>baseline</i>, and which windows get a
 * report. One window ends with every step, and has that step's number.
 */
public final class Windows {
    /** Stands for the window last reported, before there is one. */
    public static final long NONE = Long.MIN_VALUE;

    /** A cumulative graph is never empty, so it is for this many steps after an event that it gets reports. */
    private static final int QUIET_CUMULATIVE_STEPS = 100;

    /** Every report looks up each step of its window, on the stream's thread. */
    private static final int MAX_STEPS = 100_000;

    private final TimeSteps steps;
    private final TimeSpan length;
    private final TimeSpan lag;
    private final boolean isCumulative;
    private final long lengthSteps;
    private final long lagSteps;

    /** The steps from one to another, both included. It is empty if the last is just before the first. */
    public record StepRange(long first, long last) {}

    /** The steps of one graph that have events. */
    @FunctionalInterface
    public interface NonEmptySteps {
        OptionalLong firstFrom(long step);
    }

    private Windows(TimeSteps steps, TimeSpan length, TimeSpan lag, boolean isCumulative) {
        this.steps = steps;
        this.length = length;
        this.lag = lag;
        this.isCumulative = isCumulative;
        lengthSteps = stepsIn(length, "--window");
        lagSteps = stepsIn(lag, "--baseline-lag");
        if (lengthSteps > MAX_STEPS) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "--window %s has %,d steps of %s, and the most is %,d; give a longer --step",
                    length,
                    lengthSteps,
                    steps.length(),
                    MAX_STEPS));
        }
    }

    /** Windows that follow each other in UTC, each compared with the one before. */
    public static Windows tumbling(TimeSpan length) {
        return sliding(new TimeSteps(length, ZoneOffset.UTC, null), length, length);
    }

    /**
     * Windows of one length, each compared with the one that ends {@code lag} earlier.
     *
     * @throws BadInputException if the length or the lag is not always the same whole number of steps
     */
    public static Windows sliding(TimeSteps steps, TimeSpan length, TimeSpan lag) {
        return new Windows(steps, length, lag, false);
    }

    /** Windows that hold everything so far, each compared with the one a step before. */
    public static Windows cumulative(TimeSteps steps) {
        return new Windows(steps, steps.length(), steps.length(), true);
    }

    public TimeSteps steps() {
        return steps;
    }

    /** For cumulative windows, that of a step. */
    public TimeSpan length() {
        return length;
    }

    /** How many steps a window has that the one a whole length earlier lacks: 1 if they are cumulative. */
    public long lengthSteps() {
        return lengthSteps;
    }

    public TimeSpan lag() {
        return lag;
    }

    public boolean isCumulative() {
        return isCumulative;
    }

    /** The steps of a window, in a graph whose first event is in {@code firstStep}. */
    public StepRange range(long window, long firstStep) {
        return new StepRange(isCumulative ? firstStep : window - lengthSteps + 1, window);
    }

    /** The number of the window that this one is compared with. */
    public long baselineOf(long window) {
        return window - lagSteps;
    }

    /**
     * The window to report on next, as far as the events so far tell: the next with an event in it or in its baseline.
     * So a gap of years costs nothing.
     */
    public OptionalLong next(long lastReported, NonEmptySteps occupied) {
        if (lastReported == NONE) {
            return occupied.firstFrom(NONE);
        }
        long next = lastReported + 1;
        if (isCumulative) {
            return firstHolding(next, QUIET_CUMULATIVE_STEPS + 1, occupied);
        }
        OptionalLong baseline = firstHolding(baselineOf(next), lengthSteps, occupied);
        if (baseline.isEmpty() || baseline.getAsLong() == baselineOf(next)) {
            return baseline.isEmpty() ? baseline : OptionalLong.of(next);
        }
        long window = firstHolding(next, lengthSteps, occupied).orElse(Long.MAX_VALUE);
        return OptionalLong.of(Math.min(window, baseline.getAsLong() + lagSteps));
    }

    /** For people: "windows of P7D every P1D". */
    @Override
    public String toString() {
        if (isCumulative) {
            return "cumulative windows every " + length;
        }
        return "windows of " + length
                + (lengthSteps == 1 ? "" : " every " + steps.length())
                + (lagSteps == lengthSteps ? "" : " against " + lag + " earlier");
    }

    /** The first run of so many steps that has an event and ends at or after this step. */
    private static OptionalLong firstHolding(long from, long count, NonEmptySteps occupied) {
        OptionalLong step = occupied.firstFrom(from - count + 1);
        return step.isEmpty() ? step : OptionalLong.of(Math.max(from, step.getAsLong()));
    }

    private long stepsIn(TimeSpan span, String flag) {
        TimeSpan step = steps.length();
        String misfit = flag + " " + span + " is not a whole number of steps of " + step;
        if (span.unit() != step.unit() && !(span.isEvenIn(steps.zone()) && step.isEvenIn(steps.zone()))) {
            boolean hasMonths = span.unit() == ChronoUnit.MONTHS || step.unit() == ChronoUnit.MONTHS;
            throw new BadInputException(misfit
                    + (hasMonths
                            ? ", as months differ in length; give both in months, or both in days, as in 30d"
                            : ", as days in " + steps.zone() + " differ in length; give both in hours, as in 24h"));
        }
        if (span.millis() < step.millis() || span.millis() % step.millis() != 0) {
            throw new BadInputException(misfit + "; give a --step that divides it");
        }
        return span.millis() / step.millis();
    }
}
