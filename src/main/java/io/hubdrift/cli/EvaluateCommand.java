package io.hubdrift.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands that score a method. */
@Command(
        name = "evaluate",
        description = "Measure how well a method does on your own data.",
        synopsisSubcommandLabel = "WHAT",
        subcommands = EvaluateAlertsCommand.class)
final class EvaluateCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;
}
