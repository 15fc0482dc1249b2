package io.hubdrift.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.action.Mute;
import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Phrases;
import io.hubdrift.cli.common.CommandException;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.report.render.CommandResult;
import io.hubdrift.report.render.ResultTable;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code hubdrift mute}, which adds, lists and ends the mutes of a running service. */
@Command(
        name = "mute",
        description = {
            "Keep some alerts from the webhook of a running service, or list or end such mutes.",
            "A mute holds back the alerts that have all of the node, graph and type that it is given."
        })
@HelpGroup(HelpGroup.Heading.SERVICE_COMMANDS)
@HelpLead(
        examples = {"mute --node ada --until 6w --note 'On leave'", "mute --list", "mute --end ID"},
        flags = {"--node", "--graph", "--type", "--until", "--note", "--list", "--end", "--url", "--http-token"})
public final class MuteCommand extends Subcommand {
    @Spec
    private CommandSpec command;

    @Option(names = "--node", paramLabel = "ID", description = "Only this person's alerts, by any id or alias.")
    private @Nullable String node;

    @Option(names = "--graph", paramLabel = "NAME", description = "Only this graph's alerts.")
    private @Nullable String graph;

    @Option(names = "--type", paramLabel = "TYPE", description = "Only alerts of this type.")
    private @Nullable String type;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "When it ends, by the clock: a date, a time, or a length such as 2w. Default: never.")
    private @Nullable String until;

    @Option(names = "--note", paramLabel = "TEXT", description = "Why, in up to 1,000 characters.")
    private @Nullable String note;

    @Option(names = "--list", fallbackValue = SettingSources.ON, description = "List the mutes that are in force.")
    private boolean isListing;

    @Option(names = "--end", paramLabel = "ID", description = "End the mute with this id.")
    private @Nullable String ended;

    @Mixin
    private ServiceClient service;

    @Mixin
    private OutputOptions output;

    /** The answer of the route that lists them, and what the command prints. */
    private record MuteList(List<Mute> mutes) implements CommandResult {
        MuteList {
            Objects.requireNonNull(mutes);
        }

        @Override
        public ResultTable table() {
            ResultTable table = new ResultTable("id", "node", "graph", "type", "until", "note");
            mutes.forEach(
                    mute -> table.add(mute.id(), mute.node(), mute.graph(), mute.type(), mute.until(), mute.note()));
            return table;
        }

        @Override
        public List<Mute> documents() {
            return mutes;
        }
    }

    @Override
    public void run() {
        boolean describesAMute = Stream.of("--node", "--graph", "--type", "--until", "--note")
                .anyMatch(command.commandLine().getParseResult()::hasMatchedOption);
        if (Stream.of(describesAMute, isListing, ended != null).filter(is -> is).count() != 1) {
            throw new BadInputException("give --node, --graph or --type for a new mute; or --list; or --end ID");
        }
        if (isListing) {
            MuteList list = service.read(service.get("mutes"), MuteList.class);
            output.print(list, terminal());
            terminal().note(Phrases.count(list.mutes().size(), "mute") + " in force.");
        } else if (ended != null) {
            print(service.send("DELETE", "mutes/" + ServiceClient.escaped(ended), null));
            terminal().note("This mute has ended. The alerts that it held back will not be sent.");
        } else {
            Map<String, @Nullable String> body = new LinkedHashMap<>();
            body.put("node", node);
            body.put("graph", graph);
            body.put("type", type);
            body.put("until", until);
            body.put("note", note);
            warnIfUnknown(print(service.send("POST", "mutes", body)));
        }
    }

    private Mute print(byte[] json) {
        Mute mute = service.read(json, Mute.class);
        output.print(new MuteList(List.of(mute)), terminal());
        return mute;
    }

    /** A mute may come before any alert, but a mistyped id would mute nothing and look the same. */
    private void warnIfUnknown(Mute mute) {
        String route = "alerts?limit=1&node=" + ServiceClient.escaped(Objects.toString(mute.node(), "")) + "&graph="
                + ServiceClient.escaped(Objects.toString(mute.graph(), ""));
        try {
            JsonNode alerts = service.read(service.get(route), JsonNode.class);
            if (mute.node() != null && alerts.path("total").asLong() == 0) {
                terminal().warn("no alert so far is about that node; check that it is an id or an alias, not a name");
            }
        } catch (BadInputException | CommandException e) {
            terminal().warn("the mute is in force, but " + e.getMessage());
        }
    }
}
