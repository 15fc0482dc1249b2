package io.hubdrift.api;

import io.hubdrift.base.TieKind;
import io.hubdrift.event.NodeIds;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import java.util.Collection;
import java.util.List;

/**
 * A graph that is being put together. Ids are trimmed and NFC-normalised, the weights of a repeated tie add up, and a
 * self loop is ignored. It is undirected, unless it is compared with another {@code tie-kind}: then a tie goes from its
 * source to its target, and those of a group go both ways. It is not safe for several threads.
 */
public final class Graph {
    // Kept apart, as only a comparison says what kind the ties are of.
    private final SnapshotBuilder pairs = new SnapshotBuilder(TieKind.DIRECTED);
    private final SnapshotBuilder groups = new SnapshotBuilder();

    /** Makes a graph without ties. */
    public Graph() {}

    /** Adds 1 to a tie, and returns this graph. */
    public Graph tie(String source, String target) {
        return tie(source, target, 1);
    }

    /**
     * Adds a weight to a tie, and returns this graph.
     *
     * @throws IllegalArgumentException if an id is empty, or the weight is negative or not finite
     */
    public Graph tie(String source, String target, double weight) {
        return add(pairs, List.of(source, target), weight);
    }

    /** Adds 1 to the tie between every two of some nodes, such as a paper's authors, and returns this graph. */
    public Graph group(Collection<String> members) {
        return add(groups, members, 1);
    }

    Snapshot snapshot(TieKind kind) {
        SnapshotBuilder ties = new SnapshotBuilder(kind);
        pairs.forEachTerm((pair, term) -> ties.addTerm(pair, true, term));
        groups.forEachTerm((pair, term) -> ties.addTerm(pair, false, term));
        return ties.build();
    }

    private Graph add(SnapshotBuilder ties, Collection<String> members, double weight) {
        List<String> ids = members.stream().map(NodeIds::normalised).distinct().toList();
        if (ids.contains("")) {
            throw new IllegalArgumentException("an id is empty");
        }
        ties.add(ids, true, weight);
        return this;
    }
}
