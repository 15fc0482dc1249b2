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
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * How unusual a graph's latest window is, against the graph's own recent past. The components are the JSON fields.
 *
 * @param latest the last whole window, unless a partial one after it already has a greater burst
 * @param changes how many ties came or went in each recent window, oldest first, and ending with the latest
 * @param usualChange the median of those before the latest; absent until there are three
 * @param deviation how far the latest lies from that, in robust standard deviations; negative if it is quieter
 * @param usualEvents the same median, of the number of events
 * @param eventsDeviation which shows a burst on ties that were there already
 */
public record GraphOverview(
        String graph,
        ReportSummary latest,
        List<Integer> changes,
        @Nullable Double usualChange,
        @Nullable Double deviation,
        @Nullable Double usualEvents,
        @Nullable Double eventsDeviation) {
    private static final int EARLIER_WINDOWS = 20;
    private static final int MIN_EARLIER_WINDOWS = 3;

    /** In robust standard deviations. */
    private static final double UNUSUAL = 3;

    /** Makes the median absolute deviation of a normal distribution its standard deviation. */
    private static final double MAD_SCALE = 1.4826;

    /** The median of some counts, and their robust standard deviation. */
    private record UsualCount(double median, double spread) {
        static UsualCount of(List<ReportSummary> windows, ToDoubleFunction<ReportSummary> count) {
            double[] counts = windows.stream().mapToDouble(count).toArray();
            double median = new Median().evaluate(counts);
            double[] distances =
                    Arrays.stream(counts).map(each -> Math.abs(each - median)).toArray();
            // A count varies by about its square root by chance alone, however steady it has been.
            return new UsualCount(
                    median, Math.max(MAD_SCALE * new Median().evaluate(distances), Math.sqrt(median + 1)));
        }

        double deviationOf(double count) {
            return Math.rint((count - median) / spread * 100) / 100;
        }
    }

    /**
     * The unusual ones come first, then those with alerts, and then the rest, each by how far they deviate. Those that
     * have neither of the two newest windows have fallen silent, and come last.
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
                        EARLIER_WINDOWS + 1,
                        Long.MIN_VALUE,
                        history.generation()))
                .forEach(window -> recent.computeIfAbsent(window.getKey(), graph -> new ArrayList<>())
                        .add(window.getValue()));
        List<GraphOverview> graphs = recent.entrySet().stream()
                .map(graph -> of(graph.getKey(), graph.getValue()))
                .toList();
        Instant secondNewest = recent.values().stream()
                .flatMap(List::stream)
                .filter(window -> window.window().partial() == null)
                .map(GraphOverview::endOf)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .skip(1)
                .findFirst()
                .orElse(Instant.MIN);
        return graphs.stream()
                .sorted(Comparator.comparing(
                                (GraphOverview graph) -> endOf(graph.latest()).isBefore(secondNewest))
                        .thenComparingInt(graph ->
                                graph.surprise() >= UNUSUAL ? 0 : graph.latest().alerts() > 0 ? 1 : 2)
                        .thenComparingDouble(graph -> -graph.surprise()))
                .toList();
    }

    private static GraphOverview of(String graph, List<ReportSummary> windows) {
        GraphOverview last = ofLast(graph, windows);
        if (last.latest().window().partial() == null || windows.size() == 1) {
            return last;
        }
        GraphOverview whole = ofLast(graph, windows.subList(0, windows.size() - 1));
        return last.surprise() > Math.max(UNUSUAL, whole.surprise()) ? last : whole;
    }

    private static GraphOverview ofLast(String graph, List<ReportSummary> windows) {
        ReportSummary latest = windows.get(windows.size() - 1);
        List<ReportSummary> compared = windows.stream()
                .skip(Math.max(0, windows.size() - 1 - EARLIER_WINDOWS))
                .filter(GraphOverview::isCompared)
                .toList();
        List<Integer> changes = compared.stream().map(GraphOverview::changeOf).toList();
        if (compared.size() <= MIN_EARLIER_WINDOWS || !isCompared(latest)) {
            return new GraphOverview(graph, latest, changes, null, null, null, null);
        }
        List<ReportSummary> earlier = compared.subList(0, compared.size() - 1);
        UsualCount change = UsualCount.of(earlier, GraphOverview::changeOf);
        UsualCount events = UsualCount.of(earlier, GraphOverview::eventsOf);
        return new GraphOverview(
                graph,
                latest,
                changes,
                change.median(),
                change.deviationOf(changeOf(latest)),
                events.median(),
                events.deviationOf(eventsOf(latest)));
    }

    /** The larger of the deviations. Fewer events do not count, and nor does any fall in a partial window. */
    private double surprise() {
        if (deviation == null || eventsDeviation == null) {
            return 0;
        }
        return Math.max(latest.window().partial() == null ? Math.abs(deviation) : deviation, eventsDeviation);
    }

    /** A first window is not, nor one that could not be ranked. */
    private static boolean isCompared(ReportSummary window) {
        return window.status() != Report.Status.FIRST && window.change() != null;
    }

    /** A tie that a partial window lacks may only have been yet to come. */
    private static int changeOf(ReportSummary window) {
        Report.Change change = Objects.requireNonNull(window.change());
        return change.edgesAdded() + (window.window().partial() == null ? change.edgesRemoved() : 0);
    }

    private static double eventsOf(ReportSummary window) {
        return Objects.requireNonNullElse(window.window().events(), 0L);
    }

    private static Instant endOf(ReportSummary window) {
        return Objects.requireNonNull(window.window().end());
    }
}
