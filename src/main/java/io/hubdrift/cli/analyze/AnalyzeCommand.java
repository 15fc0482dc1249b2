package io.hubdrift.cli.analyze;

import io.hubdrift.cli.common.CommandGroup;
import io.hubdrift.setting.HelpGroup;
import picocli.CommandLine.Command;

/** {@code hubdrift analyze}, the group of commands that describe graphs. */
@Command(
        name = "analyze",
        description = "Describe a graph: its central nodes, its communities, and how like others it is.",
        subcommands = {
            CentralityCommand.class,
            CommunitiesCommand.class,
            DenseCommand.class,
            SimilarityCommand.class,
            ClassifyCommand.class
        })
@HelpGroup(HelpGroup.Heading.ANALYSIS_COMMANDS)
public final class AnalyzeCommand extends CommandGroup {}
