package io.hubdrift.web.api;

import io.hubdrift.alert.Alert;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.report.Report;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The API's answer about one node: what the reports say of it, in window order. The components are the JSON fields. */
record NodeHistory(String graph, String node, List<Appearance> windows, List<OtherGraph> otherGraphs) {
    /** Another graph whose reports name the node: how many of them, and the last. */
    record OtherGraph(String graph, int windows, Instant lastWindowEnd) {}

    /**
     * The node in one report.
     *
     * @param hubs its entry in each direction that lists it
     */
    record Appearance(Report.Extent window, Map<String, Report.RankedHub> hubs, List<Alert> alerts) {}

    static NodeHistory of(String graph, String node, List<CachedReport> reports, List<CachedReport> ofAllGraphs) {
        Map<String, OtherGraph> others = new TreeMap<>();
        ofAllGraphs.stream()
                .filter(cached ->
                        !cached.graph().equals(graph) && cached.nodes().contains(node))
                .forEach(cached -> others.merge(
                        cached.graph(),
                        new OtherGraph(cached.graph(), 1, cached.end()),
                        (earlier, later) ->
                                new OtherGraph(later.graph(), earlier.windows() + 1, later.lastWindowEnd())));
        return new NodeHistory(
                graph,
                node,
                reports.stream()
                        .map(cached -> appearance(node, cached.report()))
                        .toList(),
                List.copyOf(others.values()));
    }

    private static Appearance appearance(String node, Report report) {
        Map<String, Report.RankedHub> hubs = new LinkedHashMap<>();
        for (Direction direction : Direction.values()) {
            report.hubs().in(direction).stream()
                    .filter(hub -> node.equals(hub.node()))
                    .forEach(hub -> hubs.put(direction.toString(), hub));
        }
        return new Appearance(
                report.window(),
                hubs,
                report.alerts().stream()
                        .filter(alert -> node.equals(alert.node()))
                        .toList());
    }
}
