package io.hubdrift.setting.report;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.Settings;
import io.hubdrift.setting.input.EventOptions;
import io.hubdrift.window.Span;
import io.hubdrift.window.Steps;
import io.hubdrift.window.Windows;
import io.hubdrift.window.watermark.TimeRules;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How time is cut into windows, and when they close. */
public final class WindowOptions {
    private static final Span DAY = Span.parse("1d");

    @Option(
            names = "--window",
            paramLabel = "LENGTH",
            description = "As in 15m, 1h, 1d, 1w, 1mo, 1y, or ISO 8601. Default: 1d.")
    private @Nullable Span window;

    @Option(names = "--step", paramLabel = "LENGTH", description = "A window closes this often. Default: its length.")
    private @Nullable Span step;

    @Option(
            names = "--baseline-lag",
            paramLabel = "LENGTH",
            description = "A window is compared with the one that ends this much earlier. Default: its length.")
    private @Nullable Span lag;

    @Option(
            names = "--cumulative",
            fallbackValue = Settings.ON,
            description = "A window holds everything so far, and is compared with the one a step before.")
    private boolean cumulative;

    @Option(
            names = "--window-origin",
            paramLabel = "TIME",
            description = "One time at which a step begins. Default: midnight, and Monday for weeks.")
    private @Nullable String origin;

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

    public TimeRules timeRules(TimeFormat format) {
        refuseZero("--window", window);
        refuseZero("--step", step);
        refuseZero("--baseline-lag", lag);
        refuseZero("--idle-timeout", idleTimeout);
        return new TimeRules(windows(format), grace.duration(), idleTimeout.duration());
    }

    public int maxTies() {
        return maxTies;
    }

    private Windows windows(TimeFormat format) {
        Span length = window == null ? DAY : window;
        Steps steps = new Steps(step == null ? length : step, format.zone(), origin(format));
        if (!cumulative) {
            return Windows.sliding(steps, length, lag == null ? length : lag);
        }
        if (window != null && !window.equals(steps.length())) {
            throw new BadInputException("a --cumulative window has no length; give either --window or --step,"
                    + " to say how often it is reported");
        }
        if (lag != null && !lag.equals(steps.length())) {
            throw new BadInputException(
                    "a --cumulative window is compared with the one a step before; leave out --baseline-lag");
        }
        return Windows.cumulative(steps);
    }

    private @Nullable Instant origin(TimeFormat format) {
        return origin == null ? null : Instant.ofEpochMilli(EventOptions.timeMs("--window-origin", origin, format));
    }

    private static void refuseZero(String flag, @Nullable Span length) {
        if (length != null && length.amount() == 0) {
            throw new BadInputException(flag + " must be longer than zero");
        }
    }
}
