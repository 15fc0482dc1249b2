package io.hubdrift.cli.people;

import io.hubdrift.cli.common.CommandGroup;
import io.hubdrift.setting.HelpGroup;
import picocli.CommandLine.Command;

/** {@code hubdrift people}, the group of commands about the people behind the ids. */
@Command(
        name = "people",
        description = "Work out who is behind the ids.",
        subcommands = {SuggestCommand.class, PseudonymCommand.class})
@HelpGroup(HelpGroup.Heading.ANALYSIS_COMMANDS)
public final class PeopleCommand extends CommandGroup {}
