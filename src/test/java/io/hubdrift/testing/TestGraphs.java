package io.hubdrift.testing;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** Small graphs written out, and ours as JGraphT's. */
public final class TestGraphs {
    private TestGraphs() {}

    /** From groups such as "a-b b-c:2 c-d-e", where every two of a group are tied, with any weight after a colon. */
    public static Snapshot of(String groups) {
        SnapshotBuilder builder = new SnapshotBuilder();
        for (String group : groups.isEmpty() ? new String[0] : groups.split(" ")) {
            String[] halves = group.split(":");
            builder.addGroup(List.of(halves[0].split("-")), halves.length > 1 ? Double.parseDouble(halves[1]) : 1);
        }
        return builder.build();
    }

    public static Graph<Integer, DefaultWeightedEdge> toJGraphT(Adjacency ties, DoubleUnaryOperator weight) {
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        for (int node = 0; node < ties.nodeCount(); node++) {
            graph.addVertex(node);
            for (int arc = ties.firstArc(node); arc < ties.endArc(node) && ties.target(arc) < node; arc++) {
                graph.setEdgeWeight(graph.addEdge(node, ties.target(arc)), weight.applyAsDouble(ties.weight(arc)));
            }
        }
        return graph;
    }
}
