package io.hubdrift.web.api;

import io.hubdrift.alert.Alert;
import io.hubdrift.report.render.ReportCsv;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.web.http.HttpException;
import io.hubdrift.web.http.Request;
import io.hubdrift.web.http.Response;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The routes under {@code /api/v1} that answer from the reports. docs/page.md describes them. */
public final class ReportApi {
    private static final int DEFAULT_LIMIT = 100;
    private static final int DEFAULT_MATCHES = 20;

    /** For answers that are put together in memory. */
    private static final int MAX_PARSED = 1000;

    private static final List<String> ALERT_TYPES = Stream.concat(
                    Stream.of("any"), Stream.of(Alert.Type.values()).map(Alert.Type::toString))
            .toList();

    private final ReportCache cache;
    private final ZoneId zone;

    public ReportApi(ReportCache cache, ZoneId zone) {
        this.cache = cache;
        this.zone = zone;
    }

    /** Answers for the rest of the path, if it is a route. */
    public Optional<Response> answer(List<String> route, Request request) {
        if (route.equals(List.of("alerts"))) {
            return Optional.of(alerts(request));
        }
        if (route.size() < 3 || route.size() > 4 || !route.get(0).equals("graphs")) {
            return Optional.empty();
        }
        // Clients resolve "." and ".." in a path even when they are escaped, so a parameter can stand in for an id.
        String graph = request.text("graph").orElse(route.get(1));
        return Optional.ofNullable(
                switch (route.get(2) + (route.size() == 4 ? "/*" : "")) {
                    case "reports" -> reports(graph, request);
                    case "windows" -> windows(graph, request);
                    case "nodes" -> search(graph, request);
                    case "nodes/*" -> node(graph, request.text("node").orElse(route.get(3)), request);
                    default -> null;
                });
    }

    private Response reports(String graph, Request request) {
        request.allow("from", "to", "limit", "format", "graph");
        List<CachedReport> reports = last(request.limit(DEFAULT_LIMIT), inRange(of(graph), request));
        return request.choice("format", List.of("json", "csv")).equals("csv")
                ? Response.csv(ReportCsv.header(), reports.stream().map(cached -> ReportCsv.rows(cached.report())))
                : Response.list("reports", reports, CachedReport::json);
    }

    private Response windows(String graph, Request request) {
        request.allow("from", "to", "limit", "graph");
        return Response.list(
                "windows",
                last(request.limit(DEFAULT_LIMIT), inRange(of(graph), request)),
                cached -> ReportJson.writeValue(cached.summary()));
    }

    private Response search(String graph, Request request) {
        request.allow("q", "limit", "graph");
        return Response.list(
                "nodes",
                NodeMatch.find(request.text("q").orElse(""), of(graph), request.limit(DEFAULT_MATCHES)),
                ReportJson::writeValue);
    }

    private Response node(String graph, String node, Request request) {
        request.allow("from", "to", "limit", "graph", "node");
        List<CachedReport> naming = of(graph).stream()
                .filter(cached -> cached.nodes().contains(node))
                .toList();
        if (naming.isEmpty()) {
            throw new HttpException(
                    404, "no report held of '" + graph + "' has '" + node + "' as a hub or in an alert");
        }
        int limit = Math.min(MAX_PARSED, request.limit(DEFAULT_LIMIT));
        return Response.json(200, NodeHistory.of(graph, node, last(limit, inRange(naming, request)), cache.all()));
    }

    private Response alerts(Request request) {
        request.allow("graph", "node", "type", "from", "to", "limit");
        String type = request.choice("type", ALERT_TYPES);
        String node = request.text("node").orElse(null);
        int limit = Math.min(MAX_PARSED, request.limit(DEFAULT_LIMIT));
        List<CachedReport> reports = inRange(request.text("graph").map(this::of).orElseGet(cache::all), request);
        List<Alert> alerts = new ArrayList<>();
        for (int i = reports.size() - 1; i >= 0 && alerts.size() < limit; i--) {
            CachedReport cached = reports.get(i);
            if (cached.summary().alerts() > 0 && (node == null || cached.nodes().contains(node))) {
                cached.report().alerts().stream()
                        .filter(alert -> node == null || node.equals(alert.node()))
                        .filter(alert ->
                                type.equals("any") || type.equals(alert.type().toString()))
                        .limit(limit - alerts.size())
                        .forEach(alerts::add);
            }
        }
        return Response.list("alerts", alerts, ReportJson::write);
    }

    private List<CachedReport> of(String graph) {
        List<CachedReport> reports = cache.of(graph);
        if (reports.isEmpty()) {
            throw new HttpException(404, "there is no report of the graph '" + graph + "'; /api/v1/graphs lists them");
        }
        return reports;
    }

    private List<CachedReport> inRange(List<CachedReport> reports, Request request) {
        Instant from = request.time("from", zone).orElse(Instant.MIN);
        Instant to = request.time("to", zone).orElse(Instant.MAX);
        return reports.stream()
                .filter(cached -> !cached.end().isBefore(from) && !cached.end().isAfter(to))
                .toList();
    }

    private static List<CachedReport> last(int count, List<CachedReport> reports) {
        return reports.subList(Math.max(0, reports.size() - count), reports.size());
    }
}
