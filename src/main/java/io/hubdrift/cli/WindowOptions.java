package io.hubdrift.cli;

import io.hubdrift.event.BadInputException;
import io.hubdrift.window.Span;
import io.hubdrift.window.TimeRules;
import io.hubdrift.window.Windows;
import picocli.CommandLine.Option;

/** How time is cut into windows, and when they close. */
final class WindowOptions {
    @Option(
            names = "--window",
            paramLabel = "LENGTH",
            defaultValue = "P1D",
            description = "As in 15m, 1h, 1d, 1w, 1mo, 1y, or ISO 8601. It follows the calendar in UTC. Default: 1d.")
    private Span window;

    @Option(
            names = "--grace",
            paramLabel = "LENGTH",
            defaultValue = "1m",
            description = "How far out of order events may come within a partition. Default: 1m.")
    private Span grace;

    @Option(
            names = "--idle-timeout",
            paramLabel = "LENGTH",
            defaultValue = "1m",
            description = "How long a partition without lag may be silent and still hold windows open. Default: 1m.")
    private Span idleTimeout;

    @Option(
            names = "--max-ties",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Report a snapshot with more ties as too large. Default: what the heap can rank.")
    private int maxTies = Integer.MAX_VALUE;

    TimeRules timeRules() {
        if (window.amount() == 0) {
            throw new BadInputException("--window must be longer than zero");
        }
        if (idleTimeout.amount() == 0) {
            throw new BadInputException("--idle-timeout must be longer than zero");
        }
        return new TimeRules(new Windows(window), grace.duration(), idleTimeout.duration());
    }

    int maxTies() {
        return maxTies;
    }
}
