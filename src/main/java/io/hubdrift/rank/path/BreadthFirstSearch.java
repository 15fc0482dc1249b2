package io.hubdrift.rank.path;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;

/**
 * Breadth-first search, for shortest paths where every tie has length 1. A search costs as much as the source's
 * component is large.
 */
final class BreadthFirstSearch implements SingleSourceSearch {
    private final Adjacency graph;

    /** The links from a parent to a child, nearest first. Those out of the source are left out. */
    private final int[] parents;

    private final int[] children;
    private final int[] queue;

    /** 1 at the source, 0 where not reached. */
    private final int[] levels;

    private int reached;
    private int linkCount;

    BreadthFirstSearch(Digraph arcs) {
        graph = arcs.out();
        parents = new int[arcs.tieCount()];
        children = new int[arcs.tieCount()];
        queue = new int[graph.nodeCount()];
        levels = new int[graph.nodeCount()];
    }

    @Override
    public void searchFrom(int source) {
        for (int i = 0; i < reached; i++) {
            levels[queue[i]] = 0;
        }
        linkCount = 0;
        levels[source] = 1;
        queue[0] = source;
        int tail = 1;
        for (int head = 0; head < tail; head++) {
            int node = queue[head];
            int nextLevel = levels[node] + 1;
            for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                int neighbour = graph.target(arc);
                if (levels[neighbour] == 0) {
                    levels[neighbour] = nextLevel;
                    queue[tail++] = neighbour;
                }
                if (levels[neighbour] == nextLevel && head > 0) {
                    parents[linkCount] = node;
                    children[linkCount++] = neighbour;
                }
            }
        }
        reached = tail;
    }

    @Override
    public int reached() {
        return reached;
    }

    @Override
    public int node(int turn) {
        return queue[turn];
    }

    @Override
    public double distance(int node) {
        return levels[node] - 1;
    }

    @Override
    public void fill(DescendantSets sets) {
        for (int link = linkCount - 1; link >= 0; link--) {
            sets.inherit(parents[link], children[link]);
        }
    }
}
