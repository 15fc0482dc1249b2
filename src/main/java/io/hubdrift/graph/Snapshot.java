package io.hubdrift.graph;

import io.hubdrift.base.TieKind;
import java.util.Collections;
import java.util.List;

/**
 * An immutable graph with named nodes, as it stood in one window. Its nodes are those with a tie, numbered in the order
 * of their ids, so equal graphs have equal numbers. It may be empty.
 */
public final class Snapshot {
    private final PackedIds ids;
    private final Adjacency ties;

    private final Digraph arcs;
    private final TieKind kind;

    Snapshot(PackedIds ids, Adjacency ties) {
        this(ids, ties, Digraph.of(ties), TieKind.UNDIRECTED);
    }

    Snapshot(PackedIds ids, Adjacency ties, Digraph arcs, TieKind kind) {
        this.arcs = arcs;
        this.kind = kind;
        this.ids = ids;
        this.ties = ties;
    }

    public int nodeCount() {
        return ids.size();
    }

    public String id(int node) {
        return ids.get(node);
    }

    public List<String> ids() {
        return ids;
    }

    /** The total length of the ids. */
    public long idChars() {
        return ids.charCount();
    }

    /** How many of its nodes are in another snapshot too. */
    public int sharedNodeCount(Snapshot other) {
        int shared = 0;
        for (int node = 0, theirs = 0; node < nodeCount() && theirs < other.nodeCount(); ) {
            int order = ids.compare(node, other.ids, theirs);
            shared += order == 0 ? 1 : 0;
            node += order <= 0 ? 1 : 0;
            theirs += order >= 0 ? 1 : 0;
        }
        return shared;
    }

    /** About how much heap it holds. */
    public long heapBytes() {
        long arcCount = ties.arcCount() + (arcs.isDirected() ? 2L * arcs.out().arcCount() : 0);
        return 2 * idChars() + 16L * nodeCount() + (Integer.BYTES + Double.BYTES) * arcCount;
    }

    PackedIds packedIds() {
        return ids;
    }

    /** The node of this id, or a negative number. */
    public int find(String id) {
        return Collections.binarySearch(ids, id, Snapshot::compareIds);
    }

    /** Of a directed graph, this is the <i>undirected view</i>, in which the weights of both ways are added. */
    public Adjacency ties() {
        return ties;
    }

    /** What paths follow. */
    public Digraph arcs() {
        return arcs;
    }

    public TieKind kind() {
        return kind;
    }

    /** Without its arcs, if it is directed. */
    public Snapshot undirectedView() {
        return arcs.isDirected() ? new Snapshot(ids, ties) : this;
    }

    /** The same ties, each with a weight of 1. */
    public Snapshot unweighted() {
        Adjacency ones = ties.unweighted();
        return new Snapshot(
                ids,
                ones,
                arcs.isDirected()
                        ? new Digraph(arcs.out().unweighted(), arcs.in().unweighted())
                        : Digraph.of(ones),
                kind);
    }

    /** Orders ids by code point. {@link String#compareTo} would put an emoji before U+FFFD, unlike UTF-8 tools. */
    public static int compareIds(String a, String b) {
        int common = Math.min(a.length(), b.length());
        for (int i = 0; i < common; i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return Integer.compare(a.length(), b.length());
    }
}
