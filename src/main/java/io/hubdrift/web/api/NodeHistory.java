package io.hubdrift.web.api;

import io.hubdrift.alert.Alert;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.report.Report;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the reports say of one node, in window order. The components are the JSON fields. */
record NodeHistory(String graph, String node, List<Appearance> windows, List<Elsewhere> otherGraphs) {
    /** Another graph whose reports name the node: how many of them, and the last. */
    record Elsewhere(String graph, int windows, Instant lastWindowEnd) {}

    /**
     * The node in one report.
     *
     * @param hubs its entry in each direction that lists it
     */
    record Appearance(Report.Extent window, Map<String, Report.Hub> hubs, List<Alert> alerts) {}

    static NodeHistory of(String graph, String node, List<HeldReport> reports, List<HeldReport> ofAllGraphs) {
        Map<String, Elsewhere> others = new TreeMap<>();
        ofAllGraphs.stream()
                .filter(held -> !held.graph().equals(graph) && held.nodes().contains(node))
                .forEach(held -> others.merge(
                        held.graph(),
                        new Elsewhere(held.graph(), 1, held.end()),
                        (earlier, later) ->
                                new Elsewhere(later.graph(), earlier.windows() + 1, later.lastWindowEnd())));
        return new NodeHistory(
                graph,
                node,
                reports.stream().map(held -> appearance(node, held.report())).toList(),
                List.copyOf(others.values()));
    }

    private static Appearance appearance(String node, Report report) {
        Map<String, Report.Hub> hubs = new LinkedHashMap<>();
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
