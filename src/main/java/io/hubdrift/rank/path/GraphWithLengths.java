package io.hubdrift.rank.path;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import java.util.Arrays;
import java.util.function.LongConsumer;

/** One graph, with the length of each arc out of a node and into it. By hops there is no need, and those are empty. */
@SuppressWarnings("ArrayRecordComponent") // These are read in inner loops, and never compared.
public record GraphWithLengths(Digraph arcs, boolean isHops, double[] outLengths, double[] inLengths) {
    public static GraphWithLengths of(Digraph arcs, Distance distance, double scale) {
        double[] out = lengths(arcs.out(), distance, scale);
        return new GraphWithLengths(
                arcs, distance == Distance.HOPS, out, arcs.isDirected() ? lengths(arcs.in(), distance, scale) : out);
    }

    public int nodeCount() {
        return arcs.nodeCount();
    }

    public SingleSourceSearch search() {
        return search(tracedArcs -> {});
    }

    /** See {@link DijkstraSearch#DijkstraSearch(GraphWithLengths, LongConsumer)}. */
    public SingleSourceSearch search(LongConsumer traced) {
        return isHops ? new BreadthFirstSearch(arcs) : new DijkstraSearch(this, traced);
    }

    private static double[] lengths(Adjacency rows, Distance distance, double scale) {
        double[] lengths = new double[distance == Distance.HOPS ? 0 : rows.arcCount()];
        Arrays.setAll(lengths, arc -> distance.length(rows.weight(arc), scale));
        return lengths;
    }
}
