package io.hubdrift.cli.common;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command that only holds others. */
@Command(synopsisSubcommandLabel = "WHAT")
public abstract class CommandGroup {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;
}
