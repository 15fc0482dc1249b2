package io.hubdrift.history.read;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Phrases;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.history.sql.SqlRow;
import io.hubdrift.report.SnapshotLimit;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.report.render.ResultTable;
import io.hubdrift.window.TimePeriod;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One export of the history, for the command and the page alike. It reads a window at a time, so its size is no limit.
 * If the history drops a window before its turn, the export fails, as the rest would pass for the whole.
 *
 * @param node if given, only its rows
 */
public record Export(
        ExportKind kind, ExportFormat format, @Nullable String node, WindowFilter windows) {
    public Export {
        if (format == ExportFormat.GEXF && kind != ExportKind.MAPS) {
            throw new BadInputException("only maps can be exported as GEXF; " + kind + " can be CSV or JSON");
        }
        if (node != null && !kind.hasNodes()) {
            throw new BadInputException("only scores, alerts and ties can be narrowed to a node");
        }
    }

    /** The text in parts, by graph and then by window. Each is read when its turn comes. */
    public Stream<String> of(List<GraphHistory> graphs) {
        return of(graphs, row -> true);
    }

    /** The same, with only those rows that pass a test of their columns. */
    public Stream<String> of(List<GraphHistory> graphs, Predicate<Map<String, @Nullable Object>> isWanted) {
        if (format == ExportFormat.GEXF) {
            if (graphs.size() != 1) {
                throw new BadInputException(
                        "a GEXF file holds one graph, and there are " + Phrases.number(graphs.size()) + "; say which");
            }
            return Stream.of(GexfMaps.of(graphs.get(0), windows));
        }
        if (kind == ExportKind.TIES) {
            graphs.stream()
                    .filter(graph -> graphs.size() == 1 || !graph.isOfGroups())
                    .forEach(graph -> checkArchive(graph, graph.windows(windows)));
        }
        Stream<String> rows = graphs.stream()
                .flatMap(graph -> graph.confirmedWindows(windows).stream()
                        .filter(window ->
                                kind != ExportKind.ALERTS || window.summary().alerts() > 0)
                        .map(window -> rows(graph, window, isWanted)));
        return Stream.concat(Stream.of(format == ExportFormat.CSV ? ResultTable.csvLine(kind.columns()) : ""), rows);
    }

    /** Throws if a step of the chosen windows is missing, as the rows would pass for all there are. */
    private static void checkArchive(GraphHistory graph, List<GraphHistory.StoredWindow> chosen) {
        if (!chosen.isEmpty()) {
            try {
                new TieArchive(graph, SnapshotLimit.NONE)
                        .checkSteps(new TimePeriod(
                                chosen.get(0).endMs() - 1,
                                chosen.get(chosen.size() - 1).endMs()));
            } catch (BadInputException e) {
                throw new BadInputException(
                        "in the graph " + BadRecordException.quote(graph.name()) + ", " + e.getMessage()
                                + "; narrow the export with from and to",
                        e);
            }
        }
    }

    private String rows(
            GraphHistory graph, GraphHistory.StoredWindow window, Predicate<Map<String, @Nullable Object>> isWanted) {
        Object[] values = Stream.concat(
                        Stream.of(graph.application().generation(), graph.name(), Instant.ofEpochMilli(window.endMs())),
                        Stream.ofNullable(node))
                .toArray();
        List<Map<String, @Nullable Object>> rows =
                graph.database().read(sql -> sql.list(kind.queryOfAWindow(node != null), SqlRow::columns, values));
        // A window's rows are dropped all at once.
        if (rows.isEmpty()) {
            graph.confirm(window);
            if (kind == ExportKind.TIES && !graph.isOfGroups()) {
                checkArchive(graph, List.of(window));
            }
        }
        return rows.stream().filter(isWanted).map(this::line).collect(Collectors.joining());
    }

    /** A history that no service has upgraded yet lacks the newer columns, which are then empty. */
    private String line(Map<String, @Nullable Object> found) {
        Map<String, @Nullable Object> columns = new LinkedHashMap<>();
        kind.columns().forEach(column -> columns.put(column, found.get(column)));
        return format == ExportFormat.CSV
                ? ResultTable.csvLine(new ArrayList<>(columns.values()))
                : new String(ReportJson.writeValue(columns), StandardCharsets.UTF_8) + "\n";
    }
}
