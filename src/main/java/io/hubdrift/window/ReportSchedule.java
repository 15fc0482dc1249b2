package io.hubdrift.window;

import java.util.OptionalLong;

/** Which windows of a graph get a report: those with events, and the one after each. A gap of years costs nothing. */
public final class ReportSchedule {
    /** Stands for the window last reported, before there is one. */
    public static final long NONE = Long.MIN_VALUE;

    /** The windows of one graph that have events. */
    @FunctionalInterface
    public interface Occupied {
        OptionalLong firstFrom(long index);
    }

    private ReportSchedule() {}

    /** The window to report on next, as far as the events so far tell. */
    public static OptionalLong next(long lastReported, Occupied occupied) {
        OptionalLong first = occupied.firstFrom(lastReported);
        return first.isPresent() && first.getAsLong() == lastReported ? OptionalLong.of(lastReported + 1) : first;
    }
}
