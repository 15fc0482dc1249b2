package io.hubdrift.cli.remote;

import io.hubdrift.alert.Verdict;
import io.hubdrift.base.BadInputException;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.history.read.AlertFilter;
import io.hubdrift.report.render.CommandResult;
import io.hubdrift.report.render.ResultTable;
import io.hubdrift.setting.HelpGroup;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hubdrift verdict}, which tells a running service what a person thought of an alert. */
@Command(name = "verdict", description = "Say whether an alert of a running service was useful.")
@HelpGroup(HelpGroup.Heading.SERVICE_COMMANDS)
@HelpLead(
        examples = {"verdict ALERT_ID useful --note 'She had moved team'"},
        flags = {"--note", "--url"})
public final class VerdictCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "ALERT", description = "Its id, as 'hubdrift export alerts' gives it.")
    private String alert;

    @Parameters(
            index = "1",
            paramLabel = "VERDICT",
            description = "useful, not-useful or seen; or none, to take a verdict back.")
    private String verdict;

    @Option(names = "--note", paramLabel = "TEXT", description = "Why, in up to 1,000 characters.")
    private @Nullable String note;

    @Mixin
    private ServiceClient service;

    @Mixin
    private OutputOptions output;

    private record GivenVerdict(Verdict given) implements CommandResult {
        @Override
        public ResultTable table() {
            ResultTable table = new ResultTable("id", "node", "verdict", "note");
            table.add(given.id(), given.node(), given.verdict(), given.note());
            return table;
        }

        @Override
        public List<Verdict> documents() {
            return List.of(given);
        }
    }

    @Override
    public void run() {
        String route = "alerts/" + ServiceClient.escaped(alert) + "/verdict";
        if (verdict.equals(AlertFilter.NO_VERDICT)) {
            if (note != null) {
                throw new BadInputException("a note needs a verdict; 'seen' says the least");
            }
            service.read(service.send("DELETE", route, null), Verdict.class);
            terminal().note("The alert has no verdict now.");
            return;
        }
        Map<String, @Nullable String> body = new LinkedHashMap<>();
        body.put("verdict", verdict);
        body.put("note", note);
        output.print(new GivenVerdict(service.read(service.send("PUT", route, body), Verdict.class)), terminal());
    }
}
