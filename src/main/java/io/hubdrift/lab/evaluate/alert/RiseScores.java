package io.hubdrift.lab.evaluate.alert;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.rise.RiseCriterion;
import io.hubdrift.base.Phrases;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * How the {@code rising-collaborator} alerts of a stream fared in its own future. The simple rule names as many nodes
 * in each window, by their degree over their bar.
 *
 * @param windows how many have enough windows before and after them to be judged
 * @param statedChance the mean of the alerts' chances, or 0 without any
 * @param lastedOfAllNodes the share of all active nodes that went on to reach their bars
 */
public record RiseScores(
        int windows, int alerts, int lasted, int lastedByRule, double statedChance, double lastedOfAllNodes) {
    /** Takes the windows that have ties, and their alerts, by number. */
    static RiseScores of(NavigableMap<Long, Snapshot> snapshots, Map<Long, List<Alert>> alerts) {
        List<Alert> judged = new ArrayList<>();
        int windows = 0;
        int lasted = 0;
        int lastedByRule = 0;
        long nodes = 0;
        long lastingNodes = 0;
        for (long index : snapshots
                .tailMap(snapshots.firstKey() + RiseCriterion.WINDOWS_BEFORE, true)
                .keySet()) {
            if (index + RiseCriterion.WINDOWS_AFTER > snapshots.lastKey()) {
                break;
            }
            List<String> ids = Objects.requireNonNull(snapshots.get(index)).ids();
            WindowRises window = new WindowRises(snapshots, index);
            List<Alert> rises = alerts.getOrDefault(index, List.of()).stream()
                    .filter(alert -> alert.forecast() != null)
                    .toList();
            judged.addAll(rises);
            windows++;
            lasted += (int) rises.stream()
                    .filter(alert -> window.lasts(Objects.requireNonNull(alert.node())))
                    .count();
            lastedByRule += (int) ids.stream()
                    .map(id -> Map.entry(id, -window.degree(id, 0) / window.bar(id)))
                    .sorted(Map.Entry.comparingByValue())
                    .limit(rises.size())
                    .map(Map.Entry::getKey)
                    .filter(window::lasts)
                    .count();
            nodes += ids.size();
            lastingNodes += ids.stream().filter(window::lasts).count();
        }
        return new RiseScores(
                windows,
                judged.size(),
                lasted,
                lastedByRule,
                judged.stream()
                        .map(Alert::forecast)
                        .filter(Objects::nonNull)
                        .mapToDouble(Alert.Forecast::chance)
                        .average()
                        .orElse(0),
                (double) lastingNodes / Math.max(1, nodes));
    }

    /** For people. */
    @Override
    public String toString() {
        if (alerts == 0) {
            return "There was no rising-collaborator alert in the " + Phrases.count(windows, "window")
                    + " with three more after them.";
        }
        return String.format(
                Locale.ROOT,
                "Of %s in %s, %,d lasted (%.0f%%), and their stated chance was %.0f%%.\n"
                        + "Of as many nodes by degree over bar, %,d lasted (%.0f%%); of all nodes, %.1f%%.",
                Phrases.count(alerts, "rising-collaborator alert"),
                Phrases.count(windows, "window"),
                lasted,
                100.0 * lasted / alerts,
                100 * statedChance,
                lastedByRule,
                100.0 * lastedByRule / alerts,
                100 * lastedOfAllNodes);
    }

    /** One window, with its past and its future in view. */
    private static final class WindowRises {
        private final NavigableMap<Long, Snapshot> snapshots;
        private final long index;
        private final double quartile;

        WindowRises(NavigableMap<Long, Snapshot> snapshots, long index) {
            this.snapshots = snapshots;
            this.index = index;
            Adjacency ties = Objects.requireNonNull(snapshots.get(index)).ties();
            quartile = RiseCriterion.upperQuartile(
                    IntStream.range(0, ties.nodeCount()).mapToDouble(ties::degree));
        }

        int degree(String id, int later) {
            Snapshot snapshot = snapshots.get(index + later);
            int node = snapshot == null ? -1 : snapshot.find(id);
            return snapshot == null || node < 0 ? 0 : snapshot.ties().degree(node);
        }

        double bar(String id) {
            return RiseCriterion.bar(
                    IntStream.rangeClosed(1, RiseCriterion.WINDOWS_BEFORE)
                            .map(age -> degree(id, -age))
                            .sum(),
                    quartile);
        }

        boolean lasts(String id) {
            double bar = bar(id);
            return IntStream.rangeClosed(1, RiseCriterion.WINDOWS_AFTER)
                            .filter(later -> degree(id, later) >= bar)
                            .count()
                    >= RiseCriterion.HITS;
        }
    }
}
