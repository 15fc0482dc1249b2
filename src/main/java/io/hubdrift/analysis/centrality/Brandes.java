package io.hubdrift.analysis.centrality;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.path.ShortestPaths;

/**
 * Counts the shortest paths from one source through each node or tie (Brandes, "A faster algorithm for betweenness
 * centrality", 2001), for the cost of one search. An instance belongs to one thread.
 *
 * <p>A few hundred layers have more paths than a double can count, so each count has an exponent of its own.
 */
public final class Brandes {
    private static final int RESCALE = 500;
    private static final double LARGE = Math.scalb(1.0, RESCALE);

    private final Adjacency graph;
    private final ShortestPaths paths;
    private final double[] counts;
    private final int[] exponents;
    private final double[] beyond;
    private final int[] turns;

    /** The arcs on shortest paths, and where they start, nearest first. */
    private final int[] linkArcs;

    private final int[] linkNodes;
    private int linkCount;

    public Brandes(Adjacency graph, Distance distance) {
        this.graph = graph;
        paths = new ShortestPaths(graph, distance);
        counts = new double[graph.nodeCount()];
        exponents = new int[graph.nodeCount()];
        beyond = new double[graph.nodeCount()];
        turns = new int[graph.nodeCount()];
        linkArcs = new int[graph.tieCount()];
        linkNodes = new int[graph.tieCount()];
    }

    /** Adds to each other node its share of the paths from the source to each target. */
    void addBetweenness(int source, double[] scores) {
        count(source);
        for (int link = linkCount - 1; link >= 0; link--) {
            passBack(link);
        }
        for (int turn = 1; turn < paths.reached(); turn++) {
            scores[paths.node(turn)] += beyond[paths.node(turn)];
        }
    }

    /** The same for each arc, in the direction away from the source. */
    public void addArcBetweenness(int source, double[] scores) {
        count(source);
        for (int link = linkCount - 1; link >= 0; link--) {
            scores[linkArcs[link]] += passBack(link);
        }
    }

    /** Adds to each other node the number of paths from the source through it, which may be infinite. */
    void addStress(int source, double[] scores) {
        count(source);
        for (int link = linkCount - 1; link >= 0; link--) {
            beyond[linkNodes[link]] += 1 + beyond[graph.target(linkArcs[link])];
        }
        for (int turn = 1; turn < paths.reached(); turn++) {
            int node = paths.node(turn);
            scores[node] += Math.scalb(counts[node] * beyond[node], exponents[node]);
        }
    }

    private double passBack(int link) {
        int parent = linkNodes[link];
        int child = graph.target(linkArcs[link]);
        double share = scaled(counts[parent] / counts[child], exponents[parent] - exponents[child]);
        double flow = share * (1 + beyond[child]);
        beyond[parent] += flow;
        return flow;
    }

    private void count(int source) {
        paths.searchFrom(source);
        for (int turn = 0; turn < paths.reached(); turn++) {
            int node = paths.node(turn);
            turns[node] = turn;
            counts[node] = turn == 0 ? 1 : 0;
            exponents[node] = 0;
            beyond[node] = 0;
        }
        linkCount = 0;
        for (int turn = 0; turn < paths.reached(); turn++) {
            int node = paths.node(turn);
            if (counts[node] > LARGE) {
                counts[node] /= LARGE;
                exponents[node] += RESCALE;
            }
            for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                if (turns[graph.target(arc)] > turn && paths.isOnShortestPath(node, arc)) {
                    inherit(graph.target(arc), node);
                    linkArcs[linkCount] = arc;
                    linkNodes[linkCount++] = node;
                }
            }
        }
    }

    private void inherit(int child, int parent) {
        int exponent = Math.max(exponents[child], exponents[parent]);
        counts[child] = scaled(counts[child], exponents[child] - exponent)
                + scaled(counts[parent], exponents[parent] - exponent);
        exponents[child] = exponent;
    }

    private static double scaled(double value, int exponent) {
        return exponent == 0 ? value : Math.scalb(value, exponent);
    }
}
