package io.hubdrift.rank.sampled;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.Way;

/**
 * Adjacency lists with only the neighbours that a shortest path by hops can pass through. A node whose neighbours all
 * know each other is <i>simplicial</i>, and on no such path, and among co-authors most nodes are like that.
 */
final class NonSimplicialNeighbours {
    /** The test is quadratic in the degree. A node with more neighbours is simply kept. */
    private static final int MAX_TESTED_DEGREE = 24;

    private final int[] offsets;
    private final int[] targets;

    /**
     * Takes the arcs of one way. In a directed graph, a node is simplicial if all that lead to it also lead past it.
     */
    NonSimplicialNeighbours(Digraph whole, Way way) {
        Adjacency graph = whole.arcs(way);
        Adjacency opposite = whole.arcs(way == Way.OUT ? Way.IN : Way.OUT);
        boolean[] isKept = new boolean[graph.nodeCount()];
        int arcs = 0;
        for (int node = 0; node < isKept.length; node++) {
            isKept[node] = (long) graph.degree(node) * opposite.degree(node) > MAX_TESTED_DEGREE * MAX_TESTED_DEGREE
                    || hasStrangers(whole, node);
            arcs += isKept[node] ? opposite.degree(node) : 0;
        }
        offsets = new int[isKept.length + 1];
        targets = new int[arcs];
        for (int node = 0, next = 0; node < isKept.length; node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                if (isKept[graph.target(arc)]) {
                    targets[next++] = graph.target(arc);
                }
            }
            offsets[node + 1] = next;
        }
    }

    int firstArc(int node) {
        return offsets[node];
    }

    int endArc(int node) {
        return offsets[node + 1];
    }

    int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    int target(int arc) {
        return targets[arc];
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
