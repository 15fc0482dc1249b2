package io.hubdrift.rank.path;

import io.hubdrift.base.Prefetch;
import io.hubdrift.base.SortedInts;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.Way;

/**
 * Adjacency lists with only the neighbours that a shortest path by hops can pass through. A node whose neighbours all
 * know each other is <i>simplicial</i>, and on no such path, and among co-authors most nodes are like that.
 */
public final class NonSimplicialNeighbours {
    /** The test is quadratic in the degree. A node with more neighbours is simply kept. */
    private static final int MAX_TESTED_DEGREE = 24;

    private final boolean[] isKept;
    private final int[] offsets;
    private final int[] targets;
    private final int[] secondArcs;

    /**
     * Takes the arcs of one way. In a directed graph, a node is simplicial if all that lead to it also lead past it.
     */
    public NonSimplicialNeighbours(Digraph whole, Way way) {
        Adjacency graph = whole.arcs(way);
        Adjacency opposite = whole.arcs(way == Way.OUT ? Way.IN : Way.OUT);
        isKept = new boolean[graph.nodeCount()];
        int arcs = 0;
        for (int node = 0; node < isKept.length; node++) {
            isKept[node] = (long) graph.degree(node) * opposite.degree(node) > MAX_TESTED_DEGREE * MAX_TESTED_DEGREE
                    || hasStrangers(whole, node);
            arcs += isKept[node] ? opposite.degree(node) : 0;
        }
        offsets = new int[isKept.length + 1];
        targets = new int[arcs + 1];
        for (int node = 0, next = 0; node < isKept.length; node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                if (isKept[graph.target(arc)]) {
                    targets[next++] = graph.target(arc);
                }
            }
            offsets[node + 1] = next;
        }
        secondArcs = new int[isKept.length];
        for (int node = 0; node < isKept.length; node++) {
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                secondArcs[node] += degree(targets[arc]);
            }
        }
    }

    /** Whether a shortest path may pass through a node. */
    public boolean isKept(int node) {
        return isKept[node];
    }

    /** The union of the masks of a node's neighbours. */
    public long union(int node, long[] masks) {
        long union = 0;
        for (int arc = offsets[node], end = offsets[node + 1]; arc < end; arc++) {
            union |= masks[targets[arc]];
        }
        return union;
    }

    public int firstArc(int node) {
        return offsets[node];
    }

    public int endArc(int node) {
        return offsets[node + 1];
    }

    public int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    public int target(int arc) {
        return targets[arc];
    }

    /** How many arcs a node's neighbours have. */
    public int secondArcs(int node) {
        return secondArcs[node];
    }

    public boolean hasArc(int node, int target) {
        return SortedInts.contains(targets, offsets[node], offsets[node + 1], target);
    }

    /** Which of up to 64 arcs lead into a set that has a bit for each node. Most of a search is spent here. */
    public long leadingInto(long[] set, int fromArc, int toArc) {
        long found = 0;
        for (int arc = toArc - 1; arc >= fromArc; arc--) {
            found = 2 * found + (set[targets[arc] >>> 6] >>> targets[arc] & 1);
        }
        return found;
    }

    /** Adds a node's neighbours to such a set, and the new ones to a list too. Gives the length of the list. */
    public int addNeighbours(int node, long[] set, int[] list, int length) {
        int next = length;
        for (int arc = offsets[node], end = offsets[node + 1]; arc < end; arc++) {
            int neighbour = targets[arc];
            long word = set[neighbour >>> 6];
            set[neighbour >>> 6] = word | 1L << neighbour;
            list[next] = neighbour;
            next += (int) (~word >>> neighbour & 1); // A branch here could not be predicted.
        }
        return next;
    }

    /** {@linkplain Prefetch Prefetches} both ends of the lists of the nodes in a part of an array. */
    public void prefetch(int[] nodes, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += targets[offsets[nodes[i]]] + targets[offsets[nodes[i] + 1]];
        }
        Prefetch.keep(sum);
    }

    private static boolean hasStrangers(Digraph graph, int node) {
        Adjacency in = graph.in();
        Adjacency out = graph.out();
        for (int arc = in.firstArc(node); arc < in.endArc(node); arc++) {
            for (int other = out.firstArc(node), end = graph.isDirected() ? out.endArc(node) : arc;
                    other < end;
                    other++) {
                if (in.target(arc) != out.target(other) && !out.hasTie(in.target(arc), out.target(other))) {
                    return true;
                }
            }
        }
        return false;
    }
}
