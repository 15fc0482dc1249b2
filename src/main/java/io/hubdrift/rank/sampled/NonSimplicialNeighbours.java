package io.hubdrift.rank.sampled;

import io.hubdrift.graph.Adjacency;

/**
 * Adjacency lists with only the neighbours that a shortest path by hops can pass through. A node whose neighbours all
 * know each other is <i>simplicial</i>, and on no such path, and among co-authors most nodes are like that.
 */
final class NonSimplicialNeighbours {
    /** The test is quadratic in the degree. A node with more neighbours is simply kept. */
    private static final int MAX_TESTED_DEGREE = 24;

    private final int[] offsets;
    private final int[] targets;

    NonSimplicialNeighbours(Adjacency graph) {
        boolean[] isKept = new boolean[graph.nodeCount()];
        int arcs = 0;
        for (int node = 0; node < isKept.length; node++) {
            isKept[node] = graph.degree(node) > MAX_TESTED_DEGREE || hasStrangers(graph, node);
            arcs += isKept[node] ? graph.degree(node) : 0;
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

    private static boolean hasStrangers(Adjacency graph, int node) {
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            for (int other = graph.firstArc(node); other < arc; other++) {
                if (!graph.hasTie(graph.target(arc), graph.target(other))) {
                    return true;
                }
            }
        }
        return false;
    }
}
