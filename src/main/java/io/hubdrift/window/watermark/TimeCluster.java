package io.hubdrift.window.watermark;

import static io.hubdrift.window.watermark.EventTimeSettings.NEVER;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Event times that lie close together, but are too few to be believed for themselves. They are believed if they carry
 * on from a time that is, on any partition. Otherwise they are outliers.
 *
 * @param fromMs the earliest time that they can be said to carry on from
 * @param lastMs the latest of them
 */
public record TimeCluster(long fromMs, long lastMs, int events) {
    /** Joins the clusters that overlap. The result is in time order. */
    static List<TimeCluster> merged(List<TimeCluster> clusters) {
        List<TimeCluster> merged = new ArrayList<>();
        for (TimeCluster next : clusters.stream()
                .sorted(Comparator.comparingLong(TimeCluster::fromMs))
                .toList()) {
            int last = merged.size() - 1;
            if (last >= 0 && next.fromMs <= merged.get(last).lastMs) {
                TimeCluster open = merged.get(last);
                merged.set(
                        last,
                        new TimeCluster(open.fromMs, Math.max(open.lastMs, next.lastMs), open.events + next.events));
            } else {
                merged.add(next);
            }
        }
        return merged;
    }

    /** The newest event time of all partitions that is not an outlier, for when no more events are coming. */
    static long newestBelievedMs(List<PartitionEventTime> partitions, long clockMs) {
        List<TimeCluster> clusters = merged(
                partitions.stream().flatMap(time -> time.unproven().stream()).toList());
        long newestMs = partitions.stream()
                .mapToLong(PartitionEventTime::believedMs)
                .max()
                .orElse(NEVER);
        if (newestMs == NEVER && !clusters.isEmpty()) {
            // The stream is so short that no partition has proved any time.
            newestMs = clusters.stream()
                    .filter(cluster -> cluster.events > EventTimeSettings.MAX_OUTLIERS)
                    .findFirst()
                    .orElse(clusters.get(0))
                    .lastMs;
        }
        for (TimeCluster cluster : clusters) {
            if (cluster.fromMs <= Math.max(newestMs, clockMs)) {
                newestMs = Math.max(newestMs, cluster.lastMs);
            }
        }
        return newestMs;
    }
}
