package io.hubdrift.lab.evaluate.alert;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The best few nodes by one {@link BaselineSignal} in each of many trials, and how often the planted one is among them.
 */
final class TopCandidates {
    private static final Comparator<Pick> BEST_FIRST = Comparator.comparingDouble(Pick::value)
            .thenComparingDouble(Pick::lot)
            .reversed();

    private final int length;
    private final List<List<Pick>> trials = new ArrayList<>();

    /** A node on a shortlist. */
    private record Pick(double value, double lot, boolean isPlanted) {}

    TopCandidates(int length) {
        this.length = length;
    }

    void add(IntStream nodes, IntToDoubleFunction values, int planted, Random lots) {
        trials.add(nodes.mapToObj(node -> new Pick(values.applyAsDouble(node), lots.nextDouble(), node == planted))
                .sorted(BEST_FIRST)
                .limit(length)
                .toList());
    }

    /**
     * The share of plants found with so many alerts in all. They are spent in whichever way finds more: evenly over the
     * trials, or on all values above one threshold.
     */
    double recall(long alerts) {
        double each = (double) alerts / trials.size();
        double evenly = 0;
        for (List<Pick> picks : trials) {
            for (int place = 0; place < picks.size(); place++) {
                evenly += picks.get(place).isPlanted() ? Math.max(0, Math.min(1, each - place)) : 0;
            }
        }
        long byThreshold = trials.stream()
                .flatMap(List::stream)
                .sorted(BEST_FIRST)
                .limit(alerts)
                .filter(Pick::isPlanted)
                .count();
        return Math.max(evenly, (double) byThreshold) / trials.size();
    }
}
