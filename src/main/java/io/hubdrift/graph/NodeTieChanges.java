package io.hubdrift.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How one node's ties have changed. Counting them makes no object for a tie, so it is cheap enough to do for every
 * node.
 */
public final class NodeTieChanges {
    private final SnapshotPair pair;
    private final int node;

    private int added;
    private int removed;

    /**
     * A tie with its weight in the two snapshots.
     *
     * @param way null unless the ties are directed
     */
    public record ChangedTie(
            int neighbour,
            double before,
            double after,
            @Nullable Way way) {}

    public NodeTieChanges(SnapshotPair pair, int node) {
        this.pair = pair;
        this.node = node;
        for (Way way : pair.ways()) {
            pair.forEachChangedArc(node, way, (neighbour, was, is) -> {
                added += was == 0 ? 1 : 0;
                removed += is == 0 ? 1 : 0;
            });
        }
    }

    public int added() {
        return added;
    }

    public int removed() {
        return removed;
    }

    /** At most so many of those that gained weight, the most first. */
    public List<ChangedTie> gained(int count) {
        return largest(count, (was, is) -> is - was);
    }

    public List<ChangedTie> lost(int count) {
        return largest(count, (was, is) -> was - is);
    }

    /** Those that did not change, the heaviest first. */
    public List<ChangedTie> kept(int count) {
        return largest(count, (was, is) -> was == is ? is : 0);
    }

    /** Equal ties stay in the order of their ids, those out before those in. */
    private List<ChangedTie> largest(int count, DoubleBinaryOperator size) {
        List<ChangedTie> largest = new ArrayList<>();
        for (Way way : pair.ways()) {
            pair.forEachArc(node, way, (neighbour, was, is) -> {
                double own = size.applyAsDouble(was, is);
                int place = own > 0 ? placeOf(own, largest, size) : count;
                if (place < count) {
                    largest.add(place, new ChangedTie(neighbour, was, is, pair.isDirected() ? way : null));
                }
                if (largest.size() > count) {
                    largest.remove(count);
                }
            });
        }
        return largest;
    }

    /** After all those that are at least as large. */
    private static int placeOf(double own, List<ChangedTie> largest, DoubleBinaryOperator size) {
        for (int place = largest.size(); place > 0; place--) {
            ChangedTie ahead = largest.get(place - 1);
            if (size.applyAsDouble(ahead.before(), ahead.after()) >= own) {
                return place;
            }
        }
        return 0;
    }
}
