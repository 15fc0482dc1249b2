package io.hubdrift.setting.report;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.setting.input.EventOptions;
import io.hubdrift.window.TimeSpan;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.Windows;
import io.hubdrift.window.watermark.EventTimeSettings;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for how time is cut into windows, and when they close. */
@HelpGroup(HelpGroup.Heading.WINDOWS)
public final class WindowOptions {
    private static final TimeSpan DAY = TimeSpan.parse("1d");

    @Option(
            names = "--window",
            paramLabel = "LENGTH",
            description = "The length of a window, as in 15m, 1h, 1d, 1w, 1mo, 1y, or ISO 8601. Default: 1d.")
    private @Nullable TimeSpan window;

    @Option(names = "--step", paramLabel = "LENGTH", description = "A window closes this often. Default: its length.")
    private @Nullable TimeSpan step;

    @Option(
            names = "--baseline-lag",
            paramLabel = "LENGTH",
            description = "A window is compared with the one that ends this much earlier. Default: its length.")
    private @Nullable TimeSpan lag;

    @Option(
            names = "--cumulative",
            fallbackValue = SettingSources.ON,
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
    private TimeSpan grace;

    @Option(
            names = "--idle-timeout",
            paramLabel = "LENGTH",
            defaultValue = "1m",
            description = "How long a partition without lag may be silent and still hold windows open. Default: 1m.")
    private TimeSpan idleTimeout;

    @Option(
            names = "--max-ties",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Report a snapshot with more ties as too large. Default: what the heap can rank.")
    private int maxTies = Integer.MAX_VALUE;

    public EventTimeSettings timeSettings(TimeFormat format) {
        refuseZero("--window", window);
        refuseZero("--step", step);
        refuseZero("--baseline-lag", lag);
        refuseZero("--idle-timeout", idleTimeout);
        return new EventTimeSettings(windows(format), grace.duration(), idleTimeout.duration());
    }

    public boolean hasDefaultLength() {
        return window == null && step == null;
    }

    public boolean isCumulative() {
        return cumulative;
    }

    public int maxTies() {
        return maxTies;
    }

    private Windows windows(TimeFormat format) {
        TimeSpan length = window == null ? DAY : window;
        TimeSteps steps = new TimeSteps(step == null ? length : step, format.zone(), origin(format));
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

    private static void refuseZero(String flag, @Nullable TimeSpan length) {
        if (length != null && length.amount() == 0) {
            throw new BadInputException(flag + " must be longer than zero");
        }
    }
}
