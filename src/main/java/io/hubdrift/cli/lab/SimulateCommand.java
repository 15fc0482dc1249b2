package io.hubdrift.cli.lab;

import io.hubdrift.cli.common.CommandGroup;
import io.hubdrift.setting.HelpGroup;
import picocli.CommandLine.Command;

/** {@code hubdrift simulate}, the group of commands that make up data. */
@Command(
        name = "simulate",
        description = "Make up data to try things on.",
        subcommands = {
            SimulateStreamCommand.class,
            ModelCommand.RandomPair.class,
            ModelCommand.Evolving.class,
            ModelCommand.ErdosRenyi.class,
            ModelCommand.Kronecker.class,
            ModelCommand.Modular.class
        })
@HelpGroup(HelpGroup.Heading.RESEARCH_COMMANDS)
public final class SimulateCommand extends CommandGroup {}
