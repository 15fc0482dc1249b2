package io.hubdrift.web.api;

import io.hubdrift.alert.Alert;
import io.hubdrift.report.render.ReportCsv;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.web.http.HttpFailure;
import io.hubdrift.web.http.Reply;
import io.hubdrift.web.http.Request;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The routes under {@code /api/v1} that answer from the reports. docs/page.md describes them. */
public final class Api {
    private static final int USUAL_LIMIT = 100;
    private static final int USUAL_MATCHES = 20;

    /** For answers that are put together in memory. */
    private static final int MAX_PARSED = 1000;

    private static final List<String> ALERT_TYPES = Stream.concat(
                    Stream.of("any"), Stream.of(Alert.Type.values()).map(Alert.Type::toString))
            .toList();

    private final History history;
    private final ZoneId zone;

    public Api(History history, ZoneId zone) {
        this.history = history;
        this.zone = zone;
    }

    /** Answers for the rest of the path, if it is a route. */
    public Optional<Reply> answer(List<String> route, Request request) {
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

    private Reply reports(String graph, Request request) {
        request.allow("from", "to", "limit", "format", "graph");
        List<HeldReport> reports = last(request.limit(USUAL_LIMIT), inRange(of(graph), request));
        return request.choice("format", List.of("json", "csv")).equals("csv")
                ? Reply.csv(ReportCsv.header(), reports.stream().map(held -> ReportCsv.rows(held.report())))
                : Reply.list("reports", reports, HeldReport::json);
    }

    private Reply windows(String graph, Request request) {
        request.allow("from", "to", "limit", "graph");
        return Reply.list(
                "windows",
                last(request.limit(USUAL_LIMIT), inRange(of(graph), request)),
                held -> ReportJson.writeValue(held.summary()));
    }

    private Reply search(String graph, Request request) {
        request.allow("q", "limit", "graph");
        return Reply.list(
                "nodes",
                NodeMatch.find(request.text("q").orElse(""), of(graph), request.limit(USUAL_MATCHES)),
                ReportJson::writeValue);
    }

    private Reply node(String graph, String node, Request request) {
        request.allow("from", "to", "limit", "graph", "node");
        List<HeldReport> naming =
                of(graph).stream().filter(held -> held.nodes().contains(node)).toList();
        if (naming.isEmpty()) {
            throw new HttpFailure(404, "no report held of '" + graph + "' has '" + node + "' as a hub or in an alert");
        }
        int limit = Math.min(MAX_PARSED, request.limit(USUAL_LIMIT));
        return Reply.json(200, NodeHistory.of(graph, node, last(limit, inRange(naming, request)), history.all()));
    }

    private Reply alerts(Request request) {
        request.allow("graph", "node", "type", "from", "to", "limit");
        String type = request.choice("type", ALERT_TYPES);
        String node = request.text("node").orElse(null);
        int limit = Math.min(MAX_PARSED, request.limit(USUAL_LIMIT));
        List<HeldReport> reports = inRange(request.text("graph").map(this::of).orElseGet(history::all), request);
        List<Alert> alerts = new ArrayList<>();
        for (int i = reports.size() - 1; i >= 0 && alerts.size() < limit; i--) {
            HeldReport held = reports.get(i);
            if (held.summary().alerts() > 0 && (node == null || held.nodes().contains(node))) {
                held.report().alerts().stream()
                        .filter(alert -> node == null || node.equals(alert.node()))
                        .filter(alert ->
                                type.equals("any") || type.equals(alert.type().toString()))
                        .limit(limit - alerts.size())
                        .forEach(alerts::add);
            }
        }
        return Reply.list("alerts", alerts, ReportJson::write);
    }

    private List<HeldReport> of(String graph) {
        List<HeldReport> reports = history.of(graph);
        if (reports.isEmpty()) {
            throw new HttpFailure(404, "there is no report of the graph '" + graph + "'; /api/v1/graphs lists them");
        }
        return reports;
    }

    private List<HeldReport> inRange(List<HeldReport> reports, Request request) {
        Instant from = request.time("from", zone).orElse(Instant.MIN);
        Instant to = request.time("to", zone).orElse(Instant.MAX);
        return reports.stream()
                .filter(held -> !held.end().isBefore(from) && !held.end().isAfter(to))
                .toList();
    }

    private static List<HeldReport> last(int count, List<HeldReport> reports) {
        return reports.subList(Math.max(0, reports.size() - count), reports.size());
    }
}
