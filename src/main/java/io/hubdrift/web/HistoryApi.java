package io.hubdrift.web;

import io.hubdrift.base.Phrases;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.read.GraphHistory;
import io.hubdrift.history.read.GraphOverview;
import io.hubdrift.history.read.NodeHistory;
import io.hubdrift.history.read.NodeMatch;
import io.hubdrift.history.read.Partners;
import io.hubdrift.history.read.PeopleNames;
import io.hubdrift.history.read.TieArchive;
import io.hubdrift.history.read.WindowFilter;
import io.hubdrift.history.sql.StoredText;
import io.hubdrift.report.Report;
import io.hubdrift.report.SnapshotLimit;
import io.hubdrift.report.render.NamedJson;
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
    private final ExportApi files;
    private @Nullable PeopleNames names;

    /** The view is null while the service is starting, and is then taken to be empty. */
    public HistoryApi(@Nullable HistoryView view, ZoneId zone) {
        history = view == null ? null : view.history();
        comparisons = view == null ? null : view.comparisons();
        this.zone = zone;
        files = new ExportApi(view, this);
    }

    /** Answers for the rest of the path, if it is a route. */
    public Optional<Response> answer(List<String> route, Request request) {
        if (route.equals(List.of("overview"))) {
            return Optional.of(overview(request));
        }
        if (route.size() == 2 && route.get(0).equals("export")) {
            return files.export(route.get(1), request);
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

    /** Whether a graph's name has each word of the request's "graphs", whatever the case and accents. */
    static boolean isChosen(String graph, Request request) {
        return Stream.of(StoredText.folded(request.text("graphs").orElse("")).split("[ ,]", -1))
                .allMatch(StoredText.folded(graph)::contains);
    }

    private Response overview(Request request) {
        request.allow("graphs");
        List<GraphOverview> all = history == null ? List.of() : GraphOverview.of(history);
        return Response.list(
                "graphs",
                all.stream().filter(each -> isChosen(each.graph(), request)).map(this::json));
    }

    private Response reports(String name, Request request) {
        request.allow("from", "to", "limit", "format", "graph", "bom");
        WindowFilter windows = filter(request, request.limit(DEFAULT_LIMIT));
        if (request.choice("format", List.of("json", "csv")).equals("csv")) {
            return files.hubs(name, windows, request);
        }
        GraphHistory graph = graph(name);
        // Each is read as it is sent, and one may have been dropped by then.
        return Response.list(
                "reports",
                graph.windows(windows).stream()
                        .flatMap(window -> graph.report(window.id()).stream())
                        .map(this::named));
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
        request.allow("from", "to", "limit", "graph", "node", "hubs");
        GraphHistory graph = graph(name);
        boolean withHubs = request.choice("hubs", List.of("true", "false")).equals("true");
        int windows = Math.min(withHubs ? MAX_PARSED : Integer.MAX_VALUE, request.limit(DEFAULT_LIMIT));
        return Response.json(NodeHistory.of(graph, node, filter(request, windows), withHubs)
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

    byte[] json(Object value) {
        return named(ReportJson.writeValue(value));
    }

    /** With people's names as they are now. */
    byte[] named(byte[] json) {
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
}
