package io.hubdrift.graph;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * An immutable graph with named nodes, as it stood in one window. Its nodes are those with a tie, numbered in the order
 * of their ids, so equal graphs have equal numbers. It may be empty.
 */
public final class Snapshot {
    private final String[] ids;
    private final Adjacency ties;

    Snapshot(String[] ids, Adjacency ties) {
        this.ids = ids;
        this.ties = ties;
    }

    public int nodeCount() {
        return ids.length;
    }

    public String id(int node) {
        return ids[node];
    }

    public List<String> ids() {
        return Collections.unmodifiableList(Arrays.asList(ids));
    }

    /** The node of this id, or a negative number. */
    public int find(String id) {
        return Arrays.binarySearch(ids, id, Snapshot::compareIds);
    }

    public Adjacency ties() {
        return ties;
    }

    /** The same ties, each with a weight of 1. */
    public Snapshot unweighted() {
        return new Snapshot(ids, ties.unweighted());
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
