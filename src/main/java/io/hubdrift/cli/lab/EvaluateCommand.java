package io.hubdrift.cli.lab;

import io.hubdrift.cli.common.CommandGroup;
import io.hubdrift.setting.HelpGroup;
import picocli.CommandLine.Command;

/** {@code hubdrift evaluate}, the group of commands that score a method. */
@Command(
        name = "evaluate",
        description = "Measure how well a method does.",
        subcommands = {
            EvaluateAlertsCommand.class,
            EvaluateLinksCommand.class,
            EvaluateRankingCommand.class,
            EvaluatePaperCommand.class,
            EvaluateLambdaCommand.class
        })
@HelpGroup(HelpGroup.Heading.RESEARCH_COMMANDS)
public final class EvaluateCommand extends CommandGroup {}
