package io.hubdrift.cli.common;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The base class of a command that only holds others. */
@Command(synopsisSubcommandLabel = "WHAT")
public abstract class CommandGroup {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;
}
