package io.hubdrift.cli.analyze;

import io.hubdrift.analysis.cross.CrossRank;
import io.hubdrift.analysis.cross.NetworkOfNetworks;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.result.GraphScoresResult;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.setting.Suggestions;
import io.hubdrift.setting.report.TopOption;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hubdrift crossquery}, which finds who in one graph is closest to a node of another. */
@Command(name = "crossquery", description = "Find who in one graph is closest to a node of another.")
@HelpGroup(HelpGroup.Heading.ANALYSIS_COMMANDS)
@HelpLead(
        examples = {"crossquery events.csv --node ada --from mail --to meetings"},
        flags = {"--node", "--from", "--to", "--graph-field", "--top", "--output"})
public final class CrossQueryCommand extends Subcommand {
    @Option(names = "--node", required = true, paramLabel = "ID", description = "Whom to start from.")
    private String node;

    @Option(names = "--from", required = true, paramLabel = "GRAPH", description = "The graph of that node.")
    private String from;

    @Option(names = "--to", required = true, paramLabel = "GRAPH", description = "The graph to look in.")
    private String to;

    @Option(
            names = "--fast",
            fallbackValue = SettingSources.ON,
            description = "Leave out the graphs that are far from both. It pays with hundreds of graphs.")
    private boolean fast;

    @Mixin
    private TopOption top;

    @Mixin
    private OutputOptions output;

    @Mixin
    private CrossOptions input;

    @Override
    public void run() {
        CrossRank ranking = input.over(input.events(settings(), terminal()), terminal());
        NetworkOfNetworks domains = ranking.domains();
        int source = Suggestions.find("graph", from, domains.names());
        int target = Suggestions.find("graph", to, domains.names());
        int start =
                Suggestions.find("node in " + from, node, domains.graph(source).ids());
        double[] scores = ranking.query(source, start, target, fast);
        int itself = domains.graph(target).find(domains.graph(source).id(start));
        if (itself >= 0) {
            scores[itself] = 0;
        }
        output.print(
                new GraphScoresResult(List.of(GraphScoresResult.ScoredGraph.of(domains, target, scores, top.value()))),
                terminal());
    }
}
