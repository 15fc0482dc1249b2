package io.hubdrift.analysis.community;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import java.util.Arrays;

/**
 * Computes modularity: the share of the weight that lies within communities, less what it would be if ties were dealt
 * at random.
 */
public final class Modularity {
    private Modularity() {}

    /** 0 without ties. */
    public static double of(Adjacency ties, NodePartition communities) {
        Adjacency graph = ties.rescaled();
        double[] volumes = communities.sums(graph.strengths());
        double total = Arrays.stream(volumes).sum();
        double inside = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                inside += communities.of(graph.target(arc)) == communities.of(node) ? graph.weight(arc) : 0;
            }
        }
        double expected = Arrays.stream(volumes).map(volume -> volume * volume).sum();
        return total == 0 ? 0 : (inside - expected / total) / total;
    }
}
