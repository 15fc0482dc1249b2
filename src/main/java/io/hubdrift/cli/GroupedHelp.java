package io.hubdrift.cli;

import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.setting.HelpGroup.Heading;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/**
 * Lays out the help in groups. A command with a {@link HelpLead} explains its usual flags under {@code --help} and only
 * names the rest. {@code hubdrift help COMMAND} explains them all. That reaches no nested command, such as
 * {@code analyze dense}, so its {@code --help} explains them all.
 */
final class GroupedHelp {
    private static final int HEADING_WIDTH = 25;

    private GroupedHelp() {}

    static void install(CommandLine root) {
        render(root, UsageMessageSpec.SECTION_KEY_COMMAND_LIST, GroupedHelp::commands);
        installLeads(root);
    }

    private static void installLeads(CommandLine parent) {
        for (CommandLine command : parent.getSubcommands().values()) {
            installLeads(command);
            HelpLead lead = command.getCommandSpec().userObject().getClass().getAnnotation(HelpLead.class);
            if (lead != null) {
                render(command, UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> options(help, lead));
            }
        }
    }

    private static void render(CommandLine command, String section, IHelpSectionRenderer renderer) {
        command.getHelpSectionMap().put(section, renderer);
    }

    private static String commands(Help help) {
        Map<Heading, Map<String, Help>> groups = new TreeMap<>();
        help.subcommands()
                .forEach((name, command) -> groups.computeIfAbsent(
                                Heading.of(command.commandSpec().userObject().getClass()),
                                none -> new LinkedHashMap<>())
                        .put(name, command));
        StringBuilder text = new StringBuilder();
        groups.forEach((heading, commands) ->
                text.append(help.createHeading("%n%s:%n", heading)).append(help.commandList(commands)));
        return text.toString();
    }

    private static String options(Help help, HelpLead lead) {
        CommandSpec command = help.commandSpec();
        StringBuilder text = new StringBuilder(help.createHeading("For example:%n"));
        Stream.of(lead.examples())
                .forEach(example -> text.append("  hubdrift ").append(example).append(System.lineSeparator()));
        List<OptionSpec> usual =
                Stream.of(lead.flags()).map(command::findOption).toList();
        text.append(help.createHeading("%nWhat most people need:%n")).append(explained(help, usual));

        Map<Heading, List<OptionSpec>> groups = command.options().stream()
                .filter(option -> !option.hidden() && !usual.contains(option))
                .collect(Collectors.groupingBy(GroupedHelp::headingOf, TreeMap::new, Collectors.toList()));
        boolean isNested = command.parent().parent() != null;
        if (isNested || !command.commandLine().isUsageHelpRequested()) {
            groups.forEach((heading, options) ->
                    text.append(help.createHeading("%n%s:%n", heading)).append(explained(help, options)));
            return text.toString();
        }
        text.append(help.createHeading("%nThe other settings, which 'hubdrift help %s' explains:%n", command.name()));
        groups.forEach((heading, options) ->
                text.append(named(heading, options, command.usageMessage().width())));
        return text.toString();
    }

    /** A command's heading is its own, and not that of the flags which it declares. */
    private static Heading headingOf(OptionSpec option) {
        Class<?> owner = ((Field) option.userObject()).getDeclaringClass();
        return Subcommand.class.isAssignableFrom(owner) ? Heading.OTHER : Heading.of(owner);
    }

    /** Picocli's tables would break a line at the hyphen in a flag. */
    private static String named(Heading heading, List<OptionSpec> options, int width) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder(
                "  " + heading + " ".repeat(HEADING_WIDTH - heading.toString().length()));
        for (OptionSpec option : options) {
            if (line.length() + option.longestName().length() >= width) {
                lines.add(line.toString());
                line = new StringBuilder(" ".repeat(2 + HEADING_WIDTH));
            }
            line.append(' ').append(option.longestName());
        }
        lines.add(line + System.lineSeparator());
        return String.join(System.lineSeparator(), lines);
    }

    private static String explained(Help help, List<OptionSpec> options) {
        return help.optionListExcludingGroups(options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
    }
}
