package io.hubdrift.rank;

import io.hubdrift.graph.Adjacency;

/** Shortest paths where every tie has length 1. A search costs as much as the source's component is large. */
final class BreadthFirstSearch implements PathSearch {
    private final Adjacency graph;
    private final PathLinks links;
    private final int[] queue;

    /** 1 at the source, 0 where not reached. */
    private final int[] levels;

    private int reached;

    BreadthFirstSearch(Adjacency graph) {
        this.graph = graph;
        links = new PathLinks(graph.tieCount());
        queue = new int[graph.nodeCount()];
        levels = new int[graph.nodeCount()];
    }

    @Override
    public void searchFrom(int source) {
        for (int i = 0; i < reached; i++) {
            levels[queue[i]] = 0;
        }
        links.clear();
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
                    links.add(node, neighbour);
                }
            }
        }
        reached = tail;
    }

    @Override
    public void fill(DescendantSets sets) {
        links.fill(sets);
    }
}
