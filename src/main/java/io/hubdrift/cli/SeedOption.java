package io.hubdrift.cli;

import picocli.CommandLine.Option;

/** What makes chance repeatable. */
final class SeedOption {
    @Option(names = "--seed", paramLabel = "N", description = "Of whatever is drawn at random. Default: 1.")
    private long seed = 1;

    long value() {
        return seed;
    }
}
