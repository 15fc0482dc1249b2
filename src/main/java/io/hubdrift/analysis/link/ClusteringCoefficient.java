package io.hubdrift.analysis.link;

import io.hubdrift.graph.Adjacency;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Estimates a graph's mean clustering coefficient, which is how often two partners of a node are partners themselves,
 * from a fixed sample.
 */
final class ClusteringCoefficient {
    private static final int DRAWS = 2000;

    private ClusteringCoefficient() {}

    static double of(Adjacency graph) {
        int[] middles = IntStream.range(0, graph.nodeCount())
                .filter(node -> graph.degree(node) > 1)
                .toArray();
        Random random = new Random(1);
        int closed = 0;
        for (int draw = 0; draw < DRAWS && middles.length > 0; draw++) {
            int node = middles[random.nextInt(middles.length)];
            int first = random.nextInt(graph.degree(node));
            int second = (first + 1 + random.nextInt(graph.degree(node) - 1)) % graph.degree(node);
            int arcs = graph.firstArc(node);
            closed += graph.hasTie(graph.target(arcs + first), graph.target(arcs + second)) ? 1 : 0;
        }
        return (double) closed / DRAWS;
    }
}
