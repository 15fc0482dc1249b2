package io.hubdrift.setting.report;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.window.TimeSpan;
import io.hubdrift.window.TimeSteps;
import picocli.CommandLine.Option;

/** The {@code --window} flag alone, for commands that need only tumbling windows. */
@HelpGroup(HelpGroup.Heading.WINDOWS)
public final class StepOptions {
    @Option(
            names = "--window",
            paramLabel = "LENGTH",
            defaultValue = "1d",
            description = "As in 15m, 1h, 1d, 1w, 1mo, 1y, or ISO 8601. Default: 1d.")
    private TimeSpan window;

    public TimeSteps steps(TimeFormat format) {
        if (window.amount() == 0) {
            throw new BadInputException("--window must be longer than zero");
        }
        return new TimeSteps(window, format.zone(), null);
    }
}
