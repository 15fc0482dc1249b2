package io.hubdrift.graph;

import io.hubdrift.base.Prefetch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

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

    /** The ties of one graph that another, with the same nodes, has too. */
    public static Adjacency common(Adjacency graph, Adjacency other) {
        Adjacency.RowBuilder rows =
                new Adjacency.RowBuilder(graph.nodeCount(), Math.min(graph.arcCount(), other.arcCount()));
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node), otherArc = other.firstArc(node);
                    arc < graph.endArc(node) && otherArc < other.endArc(node); ) {
                int order = graph.target(arc) - other.target(otherArc);
                if (order == 0) {
                    rows.add(graph.target(arc), graph.weight(arc));
                }
                arc += (order - 1) >>> 31; // The lower target moves on, without a branch.
                otherArc += (-order - 1) >>> 31;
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
        Adjacency.RowBuilder rows = new Adjacency.RowBuilder(
                groups.count(), (int) Math.min(graph.arcCount(), (long) groups.count() * groups.count()));
        double[] sums = new double[groups.count()];
        int[] met = new int[groups.count() + 1];
        int[] members = groups.nodesByGroup();
        int[] labels = groups.labels();
        IntArrayList others = new IntArrayList();
        for (int place = 0, metCount = 0, next = 0; place < members.length; place++) {
            if (place % Prefetch.NODES == 0) {
                graph.gather(members, place, Math.min(members.length, place + Prefetch.NODES), labels, others);
                next = 0;
            }
            int node = members[place];
            int own = groups.of(node);
            for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                int other = others.getInt(next++);
                met[metCount] = other;
                metCount += Prefetch.oneIfZero(sums[other]);
                sums[other] += graph.weight(arc);
            }
            if (place + 1 == members.length || groups.of(members[place + 1]) != own) {
                for (int i = 0; i < metCount; i++) {
                    if (met[i] != own) {
                        rows.add(met[i], sums[met[i]]);
                    }
                    sums[met[i]] = 0;
                }
                metCount = 0;
                rows.endRow();
            }
        }
        return rows.buildSorted();
    }
}
