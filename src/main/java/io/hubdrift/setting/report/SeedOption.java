package io.hubdrift.setting.report;

import io.hubdrift.setting.HelpGroup;
import picocli.CommandLine.Option;

/** The {@code --seed} flag, which makes random draws repeatable. */
@HelpGroup(HelpGroup.Heading.RANKING)
public final class SeedOption {
    @Option(names = "--seed", paramLabel = "N", description = "Of whatever is drawn at random. Default: 1.")
    private long seed = 1;

    public long value() {
        return seed;
    }
}
