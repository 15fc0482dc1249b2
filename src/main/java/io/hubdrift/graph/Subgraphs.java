package io.hubdrift.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Derives subgraphs and contracted graphs from a graph. */
public final class Subgraphs {
    /** Chooses the ties to keep. Must say the same of a tie from either end. */
    @FunctionalInterface
    public interface TieFilter {
        boolean keeps(int node, int other);
    }

    private Subgraphs() {}

    /** All the nodes, with some of the ties. */
    public static Adjacency filterTies(Adjacency graph, TieFilter filter) {
        Adjacency.RowBuilder rows = new Adjacency.RowBuilder(graph.nodeCount(), graph.arcCount());
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                if (filter.keeps(node, graph.target(arc))) {
                    rows.add(graph.target(arc), graph.weight(arc));
                }
            }
            rows.endRow();
        }
        return rows.build();
    }

    /** Some nodes, in ascending order and numbered by their place in it, with the ties among them. */
    public static Adjacency induced(Adjacency graph, int[] nodes) {
        Adjacency.RowBuilder rows = new Adjacency.RowBuilder(
                nodes.length, Arrays.stream(nodes).map(graph::degree).sum());
        for (int node : nodes) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                int place = Arrays.binarySearch(nodes, graph.target(arc));
                if (place >= 0) {
                    rows.add(place, graph.weight(arc));
                }
            }
            rows.endRow();
        }
        return rows.build();
    }

    /** A node for each group, with the summed ties between groups. Those within a group are dropped. */
    public static Adjacency contracted(Adjacency graph, NodePartition groups) {
        int crossing = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                crossing += groups.of(graph.target(arc)) == groups.of(node) ? 0 : 1;
            }
        }
        Adjacency.RowBuilder rows = new Adjacency.RowBuilder(groups.count(), crossing);
        double[] sums = new double[groups.count()];
        IntArrayList met = new IntArrayList();
        for (int[] members : groups.members()) {
            for (int node : members) {
                for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                    int other = groups.of(graph.target(arc));
                    if (other != groups.of(node) && sums[other] == 0) {
                        met.add(other);
                    }
                    sums[other] += other == groups.of(node) ? 0 : graph.weight(arc);
                }
            }
            for (int i = 0; i < met.size(); i++) {
                rows.add(met.getInt(i), sums[met.getInt(i)]);
                sums[met.getInt(i)] = 0;
            }
            met.clear();
            rows.endRow();
        }
        // Renumbering, even to the same numbers, puts each row in order.
        return rows.build().permuted(IntStream.range(0, groups.count()).toArray());
    }
}
