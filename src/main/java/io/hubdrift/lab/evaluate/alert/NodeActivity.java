package io.hubdrift.lab.evaluate.alert;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.score.Ranking;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Remembers each node's last eight windows and all its partners ever, for the {@link ChangePlanter} and the
 * {@link BaselineSignal}s.
 */
final class NodeActivity {
    private static final int WINDOWS = 8;
    private static final NodeWindow ABSENT = new NodeWindow(0, 0, 0);

    private final List<Map<String, NodeWindow>> newestFirst = new ArrayList<>();
    private final Map<String, Set<String>> partners = new HashMap<>();

    /** The activity of one node in one window. */
    record NodeWindow(int degree, int firstTies, double score) {}

    void add(SnapshotPair pair, Ranking emerging, IntUnaryOperator firstTies) {
        Map<String, NodeWindow> rows = new HashMap<>();
        Adjacency after = pair.after();
        for (int node = 0; node < pair.nodeCount(); node++) {
            if (after.degree(node) > 0) {
                rows.put(
                        pair.id(node),
                        new NodeWindow(after.degree(node), firstTies.applyAsInt(node), emerging.score(node)));
                Set<String> known = partners.computeIfAbsent(pair.id(node), id -> new HashSet<>());
                for (int arc = after.firstArc(node); arc < after.endArc(node); arc++) {
                    known.add(pair.id(after.target(arc)));
                }
            }
        }
        newestFirst.add(0, rows);
        if (newestFirst.size() > WINDOWS) {
            newestFirst.remove(WINDOWS);
        }
    }

    /** The nodes that were active in any of the windows. */
    SortedSet<String> lately() {
        SortedSet<String> ids = new TreeSet<>();
        newestFirst.forEach(rows -> ids.addAll(rows.keySet()));
        return ids;
    }

    /** So many windows ago. */
    int degree(String id, int age) {
        return age > newestFirst.size()
                ? 0
                : newestFirst.get(age - 1).getOrDefault(id, ABSENT).degree();
    }

    boolean wereTied(String id, String other) {
        return partners.getOrDefault(id, Set.of()).contains(other);
    }

    /** How many standard deviations a value is above the node's own mean, with a floor under the deviation. */
    double standardised(String id, double value, ToDoubleFunction<NodeWindow> measure, double floor) {
        double sum = 0;
        double squares = 0;
        for (Map<String, NodeWindow> rows : newestFirst) {
            double then = measure.applyAsDouble(rows.getOrDefault(id, ABSENT));
            sum += then;
            squares += then * then;
        }
        double mean = sum / newestFirst.size();
        return (value - mean) / (Math.sqrt(Math.max(0, squares / newestFirst.size() - mean * mean)) + floor);
    }
}
