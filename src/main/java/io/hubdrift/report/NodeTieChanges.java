package io.hubdrift.report;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.graph.Way;
import io.hubdrift.report.Report.Tie;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Sorts one node's ties into those that it gained, lost and kept. */
final class NodeTieChanges {
    private final List<Tie> gained = new ArrayList<>();
    private final List<Tie> lost = new ArrayList<>();
    private final List<Tie> kept = new ArrayList<>();

    NodeTieChanges(SnapshotPair pair, int node) {
        for (Way way : pair.ways()) {
            add(pair, node, way);
        }
    }

    private void add(SnapshotPair pair, int node, Way way) {
        Way shown = pair.isDirected() ? way : null;
        IntSet changed = new IntOpenHashSet();
        pair.forEachChangedArc(node, way, (neighbour, was, is) -> {
            changed.add(neighbour);
            (is > was ? gained : lost).add(new Tie(pair.id(neighbour), was, is, shown));
        });
        Adjacency after = pair.arcsAfter().arcs(way);
        for (int arc = after.firstArc(node); arc < after.endArc(node); arc++) {
            if (!changed.contains(after.target(arc))) {
                kept.add(new Tie(pair.id(after.target(arc)), after.weight(arc), after.weight(arc), shown));
            }
        }
    }

    int added() {
        return (int) gained.stream().filter(tie -> tie.before() == 0).count();
    }

    int removed() {
        return (int) lost.stream().filter(tie -> tie.after() == 0).count();
    }

    List<Tie> gained(int most) {
        return largest(gained, tie -> tie.after() - tie.before(), most);
    }

    List<Tie> lost(int most) {
        return largest(lost, tie -> tie.before() - tie.after(), most);
    }

    List<Tie> kept(int most) {
        return largest(kept, Tie::after, most);
    }

    /** The sort is stable, so equal ties stay in the order of their ids, those out before those in. */
    private static List<Tie> largest(List<Tie> ties, ToDoubleFunction<Tie> size, int most) {
        return ties.stream()
                .sorted(Comparator.comparingDouble(size).reversed())
                .limit(most)
                .toList();
    }
}
