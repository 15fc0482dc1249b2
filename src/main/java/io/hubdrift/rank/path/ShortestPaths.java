package io.hubdrift.rank.path;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;

/**
 * Single-source shortest paths for the centralities, by the ranking's own searches. An instance belongs to one thread.
 */
public final class ShortestPaths {
    private final Adjacency graph;
    private final double[] lengths;
    private final SingleSourceSearch search;

    public ShortestPaths(Adjacency graph, Distance distance) {
        this.graph = graph;
        GraphWithLengths measured = GraphWithLengths.of(Digraph.of(graph), distance, Math.max(1, graph.maxWeight()));
        lengths = measured.outLengths();
        search = measured.search();
    }

    public void searchFrom(int source) {
        search.searchFrom(source);
    }

    /** How many nodes have a path, the source among them. */
    public int reached() {
        return search.reached();
    }

    /** The nodes that have a path, nearest first. */
    public int node(int turn) {
        return search.node(turn);
    }

    /** Of a node that has a path. */
    public double distance(int node) {
        return search.distance(node);
    }

    /**
     * Whether an arc of a reached node leads on along a shortest path, to within a relative 1e-10. It must not lead to
     * a node that was reached earlier, which matters only where a length is lost in rounding.
     */
    public boolean isOnShortestPath(int node, int arc) {
        double there = search.distance(graph.target(arc));
        double through = search.distance(node) + (lengths.length == 0 ? 1 : lengths[arc]);
        return through - there <= DijkstraSearch.SAME_LENGTH * there;
    }
}
