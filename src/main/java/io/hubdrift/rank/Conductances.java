package io.hubdrift.rank;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Components;

/**
 * A graph's weights as shares of the largest in their component. A walk sees no difference, and sums cannot overflow.
 */
final class Conductances {
    private final Adjacency graph;
    private final double[] ofArcs;
    private final double[] strengths;

    Conductances(Adjacency graph, Components components) {
        this.graph = graph;
        double[] largest = new double[components.count()];
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                largest[components.of(node)] = Math.max(largest[components.of(node)], graph.weight(arc));
            }
        }
        ofArcs = new double[graph.arcCount()];
        strengths = new double[graph.nodeCount()];
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                ofArcs[arc] = graph.weight(arc) / largest[components.of(node)];
                strengths[node] += ofArcs[arc];
            }
        }
    }

    /** The sum of each node's conductances. Not to be changed. */
    double[] strengths() {
        return strengths;
    }

    /** What flows out of a node. Taking differences first keeps this precise where potentials are large and close. */
    double outflow(int node, double[] potentials) {
        double flow = 0;
        for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            flow += ofArcs[arc] * (potentials[node] - potentials[graph.target(arc)]);
        }
        return flow;
    }
}
