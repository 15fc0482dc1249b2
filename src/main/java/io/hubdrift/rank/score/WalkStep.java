package io.hubdrift.rank.score;

import io.hubdrift.graph.Adjacency;

/**
 * One step of a random walk, from all nodes at once. It is one flat loop over the arcs, as the end of each short row
 * would be a branch that could not be predicted.
 */
public final class WalkStep {
    private final Adjacency graph;
    private final TransitionProbabilities transitions;
    private final int[] sources;
    private final double[] scaledWeights;
    private final double[] moving;

    public WalkStep(Adjacency graph) {
        this.graph = graph;
        transitions = new TransitionProbabilities(graph);
        sources = new int[graph.arcCount()];
        scaledWeights = new double[sources.length];
        moving = new double[graph.nodeCount()];
        for (int node = 0; node < moving.length; node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                sources[arc] = node;
                scaledWeights[arc] = graph.weight(arc) * transitions.scale(node);
            }
        }
    }

    /** Adds a share of each node's mass to what its neighbours have next. */
    public void spread(double share, double[] masses, double[] next) {
        for (int node = 0; node < moving.length; node++) {
            moving[node] = share * masses[node] / transitions.total(node);
        }
        for (int arc = 0; arc < sources.length; arc++) {
            next[graph.target(arc)] += moving[sources[arc]] * scaledWeights[arc];
        }
    }
}
