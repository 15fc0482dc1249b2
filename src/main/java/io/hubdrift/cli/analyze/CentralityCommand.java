package io.hubdrift.cli.analyze;

import io.hubdrift.analysis.centrality.Centrality;
import io.hubdrift.base.BadInputException;
import io.hubdrift.base.TieKind;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.result.NodeScoresResult;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.setting.input.EdgeListOptions;
import io.hubdrift.setting.report.DistanceOption;
import io.hubdrift.setting.report.ThreadsOption;
import io.hubdrift.setting.report.TopOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hubdrift analyze centrality}, which scores the nodes of one graph. */
@Command(name = "centrality", description = "Score every node of an edge list.")
@HelpLead(
        examples = {"analyze centrality ties.tsv --measure betweenness"},
        flags = {"--measure", "--directed", "--top", "--output"})
final class CentralityCommand extends Subcommand {
    private static final int ROWS_OF_A_TABLE = 20;

    @Option(
            names = "--measure",
            paramLabel = "NAME",
            description = "pagerank (default), degree, closeness, graph, stress, betweenness, hub, authority or core.")
    private Centrality measure = Centrality.PAGERANK;

    @Option(
            names = "--directed",
            fallbackValue = SettingSources.ON,
            description = "Read each row as an arc from source to target, for pagerank, hub and authority.")
    private boolean directed;

    @Mixin
    private DistanceOption distance;

    @Option(
            names = "--top",
            paramLabel = "N",
            converter = TopOption.Top.class,
            description = "How many to list, or 'all'. Default: 20 in a table, and otherwise all.")
    private @Nullable Integer top;

    @Mixin
    private OutputOptions output;

    @Mixin
    private ThreadsOption threads;

    @Mixin
    private EdgeListOptions input;

    @Override
    public void run() {
        int count = top != null
                ? top
                : output.format() == OutputOptions.OutputFormat.TABLE ? ROWS_OF_A_TABLE : Integer.MAX_VALUE;
        if (directed && !measure.followsArcs()) {
            throw new BadInputException("--directed is for pagerank, hub and authority, and not for " + measure);
        }
        if (directed || (input.tieKind() == TieKind.DIRECTED && measure.followsArcs())) {
            Snapshot graph = input.readArcs(terminal());
            output.print(NodeScoresResult.of(measure.of(graph.arcs()), graph::id, count), terminal());
        } else {
            Snapshot graph = input.read(terminal());
            output.print(
                    NodeScoresResult.of(measure.of(graph.ties(), distance.value(), threads.value()), graph::id, count),
                    terminal());
        }
    }
}
