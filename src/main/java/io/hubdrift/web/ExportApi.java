package io.hubdrift.web;

import io.hubdrift.history.read.AlertFilter;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.read.Export;
import io.hubdrift.history.read.ExportFormat;
import io.hubdrift.history.read.ExportKind;
import io.hubdrift.history.read.GraphHistory;
import io.hubdrift.history.read.WindowFilter;
import io.hubdrift.report.render.ReportCsv;
import io.hubdrift.report.render.ReportJson;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The routes that answer with a file. A file has no field to say that it is incomplete, so it is refused until the
 * history has caught up, and a failure on the way breaks the connection.
 *
 * @param view null while the service is starting
 */
record ExportApi(@Nullable HistoryView view, HistoryApi api) {
    /** Without it, Excel reads CSV in the system's old encoding. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** Nothing if there is no such kind of export. */
    Optional<Response> export(String kind, Request request) {
        return named(kind, ExportKind.values()).map(known -> export(known, request));
    }

    /** The hubs of a graph's reports, as CSV. */
    Response hubs(String name, WindowFilter windows, Request request) {
        wholeHistory();
        GraphHistory graph = api.graph(name);
        Stream<String> rows = graph.confirmedWindows(windows).stream()
                .map(window -> graph.report(window.id()).orElseThrow(GraphHistory::droppedMeanwhile))
                .map(json -> ReportCsv.rows(ReportJson.read(api.named(json))));
        return file(ExportFormat.CSV, Stream.concat(Stream.of(ReportCsv.header()), rows), request);
    }

    private Response export(ExportKind kind, Request request) {
        ApplicationHistory history = wholeHistory();
        ExportFormat format = request.text("format").isEmpty()
                ? ExportFormat.usualFor(kind)
                : named(
                                request.choice(
                                        "format",
                                        Stream.of(ExportFormat.values())
                                                .map(Object::toString)
                                                .toList()),
                                ExportFormat.values())
                        .orElseThrow();
        List<GraphHistory> graphs =
                request.text("graph").map(name -> List.of(api.graph(name))).orElseGet(history::allGraphs).stream()
                        .filter(graph -> HistoryApi.isChosen(graph.name(), request))
                        .toList();
        int limit = request.limit(Integer.MAX_VALUE);
        if (kind == ExportKind.ALERTS) {
            AlertFilter filter = AlertApi.filter(api, request, limit, "graphs", "limit", "format", "bom");
            Export export = new Export(kind, format, null, filter.windows());
            Set<String> ids = filter.ids(history);
            return file(format, export.of(graphs, row -> ids.contains(row.get("id"))), request);
        }
        request.allow("graph", "graphs", "node", "from", "to", "limit", "format", "bom");
        Export export = new Export(kind, format, request.text("node").orElse(null), api.filter(request, limit));
        return file(format, export.of(graphs), request);
    }

    private ApplicationHistory wholeHistory() {
        if (view == null || view.isLoading().getAsBoolean()) {
            throw new HttpException(
                    503, "Hubdrift is starting, and its history may still lack windows; try again in a moment");
        }
        return view.history();
    }

    private static Response file(ExportFormat format, Stream<String> parts, Request request) {
        boolean isMarked = request.choice("bom", List.of("false", "true")).equals("true") && format == ExportFormat.CSV;
        return Response.text(format.mediaType(), Stream.concat(Stream.of(isMarked ? BYTE_ORDER_MARK : ""), parts));
    }

    private static <T> Optional<T> named(String name, T[] choices) {
        return Stream.of(choices)
                .filter(choice -> choice.toString().equals(name))
                .findFirst();
    }
}
