package io.hubdrift.web;

import io.hubdrift.base.Phrases;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.read.Export;
import io.hubdrift.history.read.ExportFormat;
import io.hubdrift.history.read.ExportKind;
import io.hubdrift.history.read.GraphHistory;
import io.hubdrift.history.read.GraphOverview;
import io.hubdrift.history.read.NodeHistory;
import io.hubdrift.history.read.NodeMatch;
import io.hubdrift.history.read.Partners;
import io.hubdrift.history.read.PeopleNames;
import io.hubdrift.history.read.TieArchive;
import io.hubdrift.history.read.WindowFilter;
import io.hubdrift.report.Report;
import io.hubdrift.report.SnapshotLimit;
import io.hubdrift.report.render.NamedJson;
import io.hubdrift.report.render.ReportCsv;
import io.hubdrift.report.render.ReportJson;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes under {@code /api/v1} that answer from the history. docs/page.md describes them. */
public final class HistoryApi {
    private static final int DEFAULT_LIMIT = 100;
    private static final int DEFAULT_MATCHES = 20;

    /** For answers that are put together in memory. */
    private static final int MAX_PARSED = 1000;

    private final @Nullable ApplicationHistory history;
    private final @Nullable Comparisons comparisons;
    private final ZoneId zone;
    private @Nullable PeopleNames names;

    /** The view is null while the service is starting, and is then taken to be empty. */
    public HistoryApi(@Nullable HistoryView view, ZoneId zone) {
        history = view == null ? null : view.history();
        comparisons = view == null ? null : view.comparisons();
        this.zone = zone;
    }

    /** Answers for the rest of the path, if it is a route. */
    public Optional<Response> answer(List<String> route, Request request) {
        if (route.equals(List.of("overview"))) {
            request.allow();
            return Optional.of(
                    Response.list("graphs", history == null ? List.of() : GraphOverview.of(history), this::json));
        }
        if (route.size() == 2 && route.get(0).equals("export")) {
            return named(route.get(1), ExportKind.values()).map(kind -> export(kind, request));
        }
        if (route.size() < 3 || route.size() > 5 || !route.get(0).equals("graphs")) {
            return Optional.empty();
        }
        // Clients resolve "." and ".." in a path even when they are escaped, so a parameter can stand in for an id.
        String graph = request.text("graph").orElse(route.get(1));
        return Optional.ofNullable(
                switch (route.get(2) + (route.size() > 3 ? "/*" : "") + (route.size() > 4 ? "/" + route.get(4) : "")) {
                    case "reports" -> reports(graph, request);
                    case "windows" -> windows(graph, request);
                    case "map" -> map(graph, request);
                    case "nodes" -> search(graph, request);
                    case "nodes/*" -> node(graph, request.text("node").orElse(route.get(3)), request);
                    case "nodes/*/partners" ->
                        partners(graph, request.text("node").orElse(route.get(3)), request);
                    case "compare" -> compare(graph, request);
                    default -> null;
                });
    }

    private Response reports(String name, Request request) {
        request.allow("from", "to", "limit", "format", "graph");
        GraphHistory graph = graph(name);
        List<GraphHistory.StoredWindow> windows = graph.windows(filter(request, request.limit(DEFAULT_LIMIT)));
        // Each is read as it is sent, and one may have been dropped by then.
        Stream<byte[]> reports = windows.stream()
                .flatMap(window -> graph.report(window.id()).stream())
                .map(this::named);
        return request.choice("format", List.of("json", "csv")).equals("csv")
                ? Response.csv(ReportCsv.header(), reports.map(json -> ReportCsv.rows(ReportJson.read(json))))
                : Response.list("reports", reports);
    }

    private Response windows(String graph, Request request) {
        request.allow("from", "to", "limit", "graph");
        return Response.list(
                "windows",
                graph(graph).windows(filter(request, request.limit(DEFAULT_LIMIT))),
                window -> json(window.summary()));
    }

    private Response map(String name, Request request) {
        request.allow("windowEnd", "graph");
        GraphHistory graph = graph(name);
        return Response.json(json(graph.map(window(graph, request))));
    }

    private Response partners(String name, String node, Request request) {
        request.allow("windowEnd", "graph", "node");
        GraphHistory graph = graph(name);
        Report report = ReportJson.read(graph.report(window(graph, request).id())
                .orElseThrow(() -> new HttpException(404, "that window has just been dropped")));
        Partners partners = Partners.of(new TieArchive(graph, SnapshotLimit.NONE), report, node);
        if (partners.partners().isEmpty()
                && NodeHistory.of(graph, node, new WindowFilter(0, 0, 1)).isEmpty()) {
            throw new HttpException(404, "no window held of '" + name + "' has '" + node + "'");
        }
        return Response.json(json(partners));
    }

    private Response compare(String name, Request request) {
        request.allow("before", "after", "graph");
        GraphHistory graph = graph(name);
        return Objects.requireNonNull(comparisons)
                .of(
                        graph,
                        request.text("before").orElse(""),
                        request.text("after").orElse(""))
                .map(answer -> Response.json(json(answer)))
                .orElseGet(() -> Response.json(
                        202, Map.of("message", "the comparison is being worked out; ask again in a moment")));
    }

    /** The one that ends at the request's time, or else the latest. */
    private GraphHistory.StoredWindow window(GraphHistory graph, Request request) {
        Optional<Instant> end = request.time("windowEnd", zone);
        return graph.windows(WindowFilter.of(end, end, 1)).stream()
                .findFirst()
                .orElseThrow(() -> new HttpException(
                        404,
                        "no window of '" + graph.name() + "' that is held ends at "
                                + request.text("windowEnd").orElse("that time")));
    }

    private Response search(String graph, Request request) {
        request.allow("q", "limit", "graph");
        return Response.list(
                "nodes",
                NodeMatch.find(graph(graph), request.text("q").orElse(""), request.limit(DEFAULT_MATCHES)),
                this::json);
    }

    private Response node(String name, String node, Request request) {
        request.allow("from", "to", "limit", "graph", "node");
        GraphHistory graph = graph(name);
        return Response.json(NodeHistory.of(
                        graph, node, filter(request, Math.min(MAX_PARSED, request.limit(DEFAULT_LIMIT))))
                .map(this::json)
                .orElseThrow(() -> {
                    long limit = graph.scoreLimit();
                    return new HttpException(
                            404,
                            "no window held of '" + name + "' has '" + node + "'"
                                    + (limit == 0
                                            ? ""
                                            : ", or it is not among the first " + Phrases.number(limit)
                                                    + " (--history-nodes)"));
                }));
    }

    private Response export(ExportKind kind, Request request) {
        request.allow("graph", "node", "from", "to", "limit", "format");
        ExportFormat format = request.text("format").isEmpty()
                ? ExportFormat.usualFor(kind)
                : named(request.choice("format", names(ExportFormat.values()).toList()), ExportFormat.values())
                        .orElseThrow();
        Export export = new Export(
                kind, format, request.text("node").orElse(null), filter(request, request.limit(Integer.MAX_VALUE)));
        List<GraphHistory> graphs = request.text("graph")
                .map(name -> List.of(graph(name)))
                .orElseGet(() -> history == null ? List.of() : history.allGraphs());
        return Response.text(format.mediaType(), export.of(graphs));
    }

    byte[] json(Object value) {
        return named(ReportJson.writeValue(value));
    }

    /** With people's names as they are now. */
    private byte[] named(byte[] json) {
        names = names == null ? new PeopleNames(Objects.requireNonNull(history)) : names;
        return NamedJson.of(json, names);
    }

    GraphHistory graph(String name) {
        return Optional.ofNullable(history)
                .flatMap(held -> held.graph(name))
                .orElseThrow(() -> new HttpException(
                        404, "there is no report of the graph '" + name + "'; /api/v1/graphs lists them"));
    }

    WindowFilter filter(Request request, int limit) {
        return WindowFilter.of(request.time("from", zone), request.time("to", zone), limit);
    }

    private static Stream<String> names(Object[] choices) {
        return Stream.of(choices).map(Object::toString);
    }

    private static <T> Optional<T> named(String name, T[] choices) {
        return Stream.of(choices)
                .filter(choice -> choice.toString().equals(name))
                .findFirst();
    }
}
