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
 * The latest reports of every graph, in a fixed amount of heap. The graph that takes the most gives up its oldest, so a
 * busy graph does not push out a quiet one.
 */
public final class History {
    private final long maxBytes;
    private final Map<String, Shelf> shelves = new TreeMap<>();
    private long bytes;

    /**
     * What is held of a graph. The components are the JSON fields.
     *
     * @param dropped how many older reports have made room
     */
    public record Holding(String graph, int reports, Instant firstWindowEnd, Instant lastWindowEnd, long dropped) {}

    /** One graph's reports, by the end of their windows. */
    private static final class Shelf {
        final NavigableMap<Instant, HeldReport> reports = new TreeMap<>();
        long bytes;
        long dropped;
    }

    public History(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Replaces any report of the same window. */
    synchronized void add(HeldReport report) {
        Shelf shelf = shelves.computeIfAbsent(report.graph(), graph -> new Shelf());
        HeldReport replaced = shelf.reports.put(report.end(), report);
        grow(shelf, report.heapBytes() - (replaced == null ? 0 : replaced.heapBytes()));
        while (bytes > maxBytes) {
            Shelf fullest = Collections.max(shelves.values(), Comparator.comparingLong(each -> each.bytes));
            HeldReport oldest =
                    Objects.requireNonNull(fullest.reports.pollFirstEntry()).getValue();
            grow(fullest, -oldest.heapBytes());
            fullest.dropped++;
            if (fullest.reports.isEmpty()) {
                shelves.remove(oldest.graph());
            }
        }
    }

    public synchronized List<Holding> holdings() {
        return shelves.entrySet().stream()
                .map(entry -> {
                    NavigableMap<Instant, HeldReport> reports = entry.getValue().reports;
                    return new Holding(
                            entry.getKey(),
                            reports.size(),
                            reports.firstKey(),
                            reports.lastKey(),
                            entry.getValue().dropped);
                })
                .toList();
    }

    /** In window order; none for an unknown graph. */
    synchronized List<HeldReport> of(String graph) {
        Shelf shelf = shelves.get(graph);
        return shelf == null ? List.of() : List.copyOf(shelf.reports.values());
    }

    /** In window order, and then by graph. */
    synchronized List<HeldReport> all() {
        return shelves.values().stream()
                .flatMap(shelf -> shelf.reports.values().stream())
                .sorted(Comparator.comparing(HeldReport::end))
                .toList();
    }

    private void grow(Shelf shelf, long by) {
        shelf.bytes += by;
        bytes += by;
    }
}
