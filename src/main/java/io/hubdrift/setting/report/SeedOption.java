package io.hubdrift.setting.report;

import picocli.CommandLine.Option;

/** What makes chance repeatable. */
public final class SeedOption {
    @Option(names = "--seed", paramLabel = "N", description = "Of whatever is drawn at random. Default: 1.")
    private long seed = 1;

    public long value() {
        return seed;
    }
}
