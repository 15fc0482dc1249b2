package io.hubdrift.rank;

import io.hubdrift.graph.Adjacency;

/**
 * The chance that a walk takes an arc: {@code weight * scale(node) / total(node)}. Each row is scaled to about 1 first,
 * so that no sum overflows.
 */
public final class StepChances {
    private final double[] scales;
    private final double[] totals;

    public StepChances(Adjacency graph) {
        scales = new double[graph.nodeCount()];
        totals = new double[graph.nodeCount()];
        for (int node = 0; node < graph.nodeCount(); node++) {
            scales[node] = scaleFor(graph.maxWeight(node));
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                totals[node] += graph.weight(arc) * scales[node];
            }
        }
    }

    /** A power of two, by which multiplying is exact, that brings this weight to about 1. */
    static double scaleFor(double weight) {
        return Math.scalb(1.0, -Math.getExponent(weight));
    }

    public double scale(int node) {
        return scales[node];
    }

    public double total(int node) {
        return totals[node];
    }
}
