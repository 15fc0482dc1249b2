package io.hubdrift.web.api;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * An in-memory cache of the latest reports of every graph, in a fixed amount of heap. The graph that takes the most
 * gives up its oldest, so a busy graph does not push out a quiet one.
 */
public final class ReportCache {
    private final long maxBytes;
    private final Map<String, GraphReports> byGraph = new TreeMap<>();
    private long bytes;

    /**
     * A summary of what the cache holds of a graph. The components are the JSON fields.
     *
     * @param dropped how many older reports have made room
     */
    public record CachedGraph(String graph, int reports, Instant firstWindowEnd, Instant lastWindowEnd, long dropped) {}

    /** One graph's reports, by the end of their windows. */
    private static final class GraphReports {
        final NavigableMap<Instant, CachedReport> reports = new TreeMap<>();
        long bytes;
        long dropped;
    }

    public ReportCache(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Replaces any report of the same window. */
    synchronized void add(CachedReport report) {
        GraphReports graphReports = byGraph.computeIfAbsent(report.graph(), graph -> new GraphReports());
        CachedReport replaced = graphReports.reports.put(report.end(), report);
        grow(graphReports, report.heapBytes() - (replaced == null ? 0 : replaced.heapBytes()));
        while (bytes > maxBytes) {
            GraphReports fullest = Collections.max(byGraph.values(), Comparator.comparingLong(each -> each.bytes));
            CachedReport oldest =
                    Objects.requireNonNull(fullest.reports.pollFirstEntry()).getValue();
            grow(fullest, -oldest.heapBytes());
            fullest.dropped++;
            if (fullest.reports.isEmpty()) {
                byGraph.remove(oldest.graph());
            }
        }
    }

    public synchronized List<CachedGraph> graphs() {
        return byGraph.entrySet().stream()
                .map(entry -> {
                    NavigableMap<Instant, CachedReport> reports = entry.getValue().reports;
                    return new CachedGraph(
                            entry.getKey(),
                            reports.size(),
                            reports.firstKey(),
                            reports.lastKey(),
                            entry.getValue().dropped);
                })
                .toList();
    }

    /** In window order; none for an unknown graph. */
    synchronized List<CachedReport> of(String graph) {
        GraphReports graphReports = byGraph.get(graph);
        return graphReports == null ? List.of() : List.copyOf(graphReports.reports.values());
    }

    /** In window order, and then by graph. */
    synchronized List<CachedReport> all() {
        return byGraph.values().stream()
                .flatMap(graphReports -> graphReports.reports.values().stream())
                .sorted(Comparator.comparing(CachedReport::end))
                .toList();
    }

    private void grow(GraphReports graphReports, long by) {
        graphReports.bytes += by;
        bytes += by;
    }
}
