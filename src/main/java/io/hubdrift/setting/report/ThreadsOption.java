package io.hubdrift.setting.report;

import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import picocli.CommandLine.Option;

/** The {@code --threads} flag, for how many threads share one piece of work. No result depends on it. */
@HelpGroup(HelpGroup.Heading.RANKING)
public final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.SmallCount.class,
            description = "For one ranking or analysis. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    public int value() {
        return threads;
    }
}
