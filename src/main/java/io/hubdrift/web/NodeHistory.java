package io.hubdrift.web;

import io.hubdrift.alert.Alert;
import io.hubdrift.rank.Direction;
import io.hubdrift.report.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the reports say of one node, in window order. The components are the JSON fields. */
record NodeHistory(String graph, String node, List<Appearance> windows) {
    /**
     * The node in one report.
     *
     * @param hubs its entry in each direction that lists it
     */
    record Appearance(Report.Extent window, Map<String, Report.Hub> hubs, List<Alert> alerts) {}

    static NodeHistory of(String graph, String node, List<HeldReport> reports) {
        return new NodeHistory(
                graph,
                node,
                reports.stream().map(held -> appearance(node, held.report())).toList());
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
