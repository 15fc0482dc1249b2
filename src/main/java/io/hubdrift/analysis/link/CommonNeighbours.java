package io.hubdrift.analysis.link;

import io.hubdrift.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;

/**
 * Counts the neighbours that one node at a time has in common with each node two ties away. An instance belongs to one
 * thread.
 *
 * <p>A neighbour with over a thousand ties brings no nodes into view, or a star would bring every pair. It still counts
 * for any node that is asked about.
 */
final class CommonNeighbours {
    static final int MAX_DEGREE_TO_PASS = 1000;

    private final Adjacency graph;
    private final int[] counts;
    private final double[] byLogarithm;
    private final double[] byDegree;
    private final IntList nearby = new IntArrayList();
    private final IntList crowds = new IntArrayList();
    private int centre;

    /**
     * The common neighbours of two nodes: counted, weighed by one over the logarithm of their degree, and by one over
     * it.
     */
    record Overlap(int common, double adamicAdar, double resourceAllocation) {}

    CommonNeighbours(Adjacency graph) {
        this.graph = graph;
        counts = new int[graph.nodeCount()];
        byLogarithm = new double[graph.nodeCount()];
        byDegree = new double[graph.nodeCount()];
    }

    /** About how many steps moving to every node takes. */
    static double cost(Adjacency graph) {
        return IntStream.range(0, graph.nodeCount())
                .map(graph::degree)
                .filter(degree -> degree <= MAX_DEGREE_TO_PASS)
                .mapToDouble(degree -> (double) degree * degree)
                .sum();
    }

    void moveTo(int node) {
        centre = node;
        nearby.forEach(other -> {
            counts[other] = 0;
            byLogarithm[other] = 0;
            byDegree[other] = 0;
        });
        nearby.clear();
        crowds.clear();
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            int middle = graph.target(arc);
            if (graph.degree(middle) > MAX_DEGREE_TO_PASS) {
                crowds.add(middle);
            } else {
                passThrough(middle);
            }
        }
    }

    int centre() {
        return centre;
    }

    /** Some of them are tied to the centre already. */
    IntList nearby() {
        return nearby;
    }

    boolean isNearby(int node) {
        return counts[node] > 0;
    }

    Overlap overlap(int other) {
        int common = counts[other];
        double adamicAdar = byLogarithm[other];
        double resources = byDegree[other];
        for (int i = 0; i < crowds.size(); i++) {
            if (graph.hasTie(other, crowds.getInt(i))) {
                common++;
                adamicAdar += 1 / StrictMath.log(graph.degree(crowds.getInt(i)));
                resources += 1.0 / graph.degree(crowds.getInt(i));
            }
        }
        return new Overlap(common, adamicAdar, resources);
    }

    private void passThrough(int middle) {
        double logShare = 1 / StrictMath.log(graph.degree(middle));
        double share = 1.0 / graph.degree(middle);
        for (int arc = graph.firstArc(middle), end = graph.endArc(middle); arc < end; arc++) {
            int other = graph.target(arc);
            if (other != centre) {
                if (counts[other]++ == 0) {
                    nearby.add(other);
                }
                byLogarithm[other] += logShare;
                byDegree[other] += share;
            }
        }
    }
}
