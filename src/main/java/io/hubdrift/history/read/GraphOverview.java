package io.hubdrift.history.read;

import io.hubdrift.report.Report;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * How unusual a graph's latest window is, against the graph's own recent past. The components are the JSON fields.
 *
 * @param changes how many ties came or went in each recent window, oldest first, and ending with the latest
 * @param usualChange the median of those before the latest; absent until there are three
 * @param deviation how far the latest lies from that, in robust standard deviations; negative if it is quieter
 */
public record GraphOverview(
        String graph,
        ReportSummary latest,
        List<Integer> changes,
        @Nullable Double usualChange,
        @Nullable Double deviation) {
    private static final int EARLIER_WINDOWS = 20;
    private static final int MIN_EARLIER_WINDOWS = 3;

    /** Makes the median absolute deviation of a normal distribution its standard deviation. */
    private static final double MAD_SCALE = 1.4826;

    /**
     * Those that have the newest window come first, and among them those with alerts, and then the largest deviations.
     */
    public static List<GraphOverview> of(ApplicationHistory history) {
        Map<String, List<ReportSummary>> recent = new LinkedHashMap<>();
        history.database()
                .read(sql -> sql.list(
                        """
                WITH own AS MATERIALIZED (
                  SELECT g.id, g.graph, coalesce((SELECT end_ms FROM hubdrift_windows WHERE graph_id = g.id
                    ORDER BY end_ms DESC LIMIT 1 OFFSET ?), ?) AS since_ms
                  FROM hubdrift_graphs g WHERE %s)
                SELECT own.graph, w.* FROM own
                CROSS JOIN hubdrift_windows w WHERE w.graph_id = own.id AND w.end_ms >= own.since_ms
                ORDER BY own.graph, w.end_ms""".formatted(ApplicationHistory.OWN_GRAPHS),
                        row -> Map.entry(row.text("graph"), ReportSummary.of(row)),
                        EARLIER_WINDOWS,
                        Long.MIN_VALUE,
                        history.generation()))
                .forEach(window -> recent.computeIfAbsent(window.getKey(), graph -> new ArrayList<>())
                        .add(window.getValue()));
        List<GraphOverview> graphs = recent.entrySet().stream()
                .map(graph -> of(graph.getKey(), graph.getValue()))
                .toList();
        Instant newest = graphs.stream()
                .map(GraphOverview::end)
                .max(Comparator.naturalOrder())
                .orElse(Instant.MIN);
        return graphs.stream()
                .sorted(Comparator.comparing(
                                (GraphOverview graph) -> graph.end().isBefore(newest))
                        .thenComparing(graph -> graph.latest().alerts() == 0)
                        .thenComparingDouble(graph -> -Math.abs(Objects.requireNonNullElse(graph.deviation(), 0.0))))
                .toList();
    }

    private static GraphOverview of(String graph, List<ReportSummary> windows) {
        ReportSummary latest = windows.get(windows.size() - 1);
        List<Integer> changes =
                windows.stream().flatMap(GraphOverview::changeOf).toList();
        if (changes.size() <= MIN_EARLIER_WINDOWS || changeOf(latest).findAny().isEmpty()) {
            return new GraphOverview(graph, latest, changes, null, null);
        }
        double[] earlier = changes.stream()
                .limit(changes.size() - 1)
                .mapToDouble(Integer::doubleValue)
                .toArray();
        double usual = new Median().evaluate(earlier);
        double spread = MAD_SCALE
                * new Median()
                        .evaluate(Arrays.stream(earlier)
                                .map(change -> Math.abs(change - usual))
                                .toArray());
        // A count varies by about its square root by chance alone, however steady it has been.
        double deviation = (changes.get(earlier.length) - usual) / Math.max(spread, Math.sqrt(usual + 1));
        return new GraphOverview(graph, latest, changes, usual, Math.rint(deviation * 100) / 100);
    }

    /** Nothing for a first window, or one that could not be ranked. */
    private static Stream<Integer> changeOf(ReportSummary window) {
        return Stream.ofNullable(window.status() == Report.Status.FIRST ? null : window.change())
                .map(change -> change.edgesAdded() + change.edgesRemoved());
    }

    private Instant end() {
        return Objects.requireNonNull(latest.window().end());
    }
}
