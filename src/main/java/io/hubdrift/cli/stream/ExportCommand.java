package io.hubdrift.cli.stream;

import io.hubdrift.base.BadInputException;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.event.NodeIds;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.read.Export;
import io.hubdrift.history.read.ExportFormat;
import io.hubdrift.history.read.ExportKind;
import io.hubdrift.history.read.GraphHistory;
import io.hubdrift.history.read.NodeHistory;
import io.hubdrift.history.read.WindowFilter;
import io.hubdrift.history.sql.Database;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.service.HistoryLocation;
import io.hubdrift.setting.service.HistoryPeriod;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code hubdrift export}, which prints part of the history. It needs neither the service nor Kafka. */
@Command(
        name = "export",
        description = {
            "Print scores, alerts, windows, change maps or ties from the history.",
            "For example: hubdrift export scores --node ada > ada.csv"
        })
@HelpGroup(HelpGroup.Heading.SERVICE_COMMANDS)
@HelpLead(
        examples = {"export scores --node ada", "export alerts --from 2026-03-01 --output json"},
        flags = {"--output", "--node", "--from", "--to", "--graph", "--history-url", "--data-dir"})
public final class ExportCommand extends Subcommand {

    @Parameters(paramLabel = "WHAT", description = "scores, alerts, windows, maps or ties.")
    private String what;

    @Option(
            names = "--output",
            paramLabel = "FORMAT",
            description = "csv, json (a row a line) or gexf. Default: gexf for maps, and otherwise csv.")
    private @Nullable ExportFormat format;

    @Option(names = "--graph", paramLabel = "NAME", description = "Only this graph.")
    private @Nullable String graph;

    @Option(names = "--node", paramLabel = "ID", description = "Only the scores, alerts or ties of this node.")
    private @Nullable String node;

    @Mixin
    private HistoryPeriod period;

    @Mixin
    private HistoryLocation location;

    @Override
    public void run() {
        ExportKind kind = kind();
        try (Database database = location.open()) {
            ApplicationHistory history = location.application(database);
            String id = node == null ? null : NodeIds.normalised(node);
            Export export = new Export(
                    kind,
                    Objects.requireNonNullElse(format, ExportFormat.usualFor(kind)),
                    id,
                    period.windows(history.zone()));
            List<GraphHistory> graphs = graph == null && export.format() != ExportFormat.GEXF
                    ? history.allGraphs()
                    : List.of(HistoryLocation.graph(history, graph));
            if (id != null
                    && kind != ExportKind.TIES
                    && graphs.stream()
                            .allMatch(each -> NodeHistory.of(each, id, new WindowFilter(0, 0, 1))
                                    .isEmpty())) {
                throw new BadInputException(
                        "the history has no node '" + id + "'; the page's search finds one by a part of its id");
            }
            export.of(graphs).forEachOrdered(terminal()::print);
        }
    }

    private ExportKind kind() {
        try {
            return Converters.oneOf(what, List.of(ExportKind.values()));
        } catch (TypeConversionException e) {
            throw new BadInputException("cannot export that: " + e.getMessage(), e);
        }
    }
}
