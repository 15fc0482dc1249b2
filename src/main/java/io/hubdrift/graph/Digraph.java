package io.hubdrift.graph;

/**
 * A directed graph.
 *
 * @param out the arcs out of each node. Unlike in any other {@link Adjacency}, an arc need have no mirror image
 */
public record Digraph(Adjacency out) {
    /** Each tie as an arc both ways. */
    public static Digraph of(Adjacency ties) {
        return new Digraph(ties);
    }

    /** From two snapshots, whose ties are the arcs from a lower id to a higher, and those the other way. */
    public static Digraph of(SnapshotPair upAndDown) {
        Adjacency up = upAndDown.before();
        Adjacency down = upAndDown.after();
        Adjacency.RowBuilder rows = new Adjacency.RowBuilder(up.nodeCount(), up.tieCount() + down.tieCount());
        for (int node = 0; node < up.nodeCount(); node++) {
            for (int arc = down.firstArc(node); arc < down.endArc(node) && down.target(arc) < node; arc++) {
                rows.add(down.target(arc), down.weight(arc));
            }
            for (int arc = up.firstArc(node); arc < up.endArc(node); arc++) {
                if (up.target(arc) > node) {
                    rows.add(up.target(arc), up.weight(arc));
                }
            }
            rows.endRow();
        }
        return new Digraph(rows.build());
    }
}
