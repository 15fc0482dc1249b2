package io.hubdrift.rank.exact;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Merges <i>twins</i>: nodes with the same neighbours, apart from each other, such as the authors of a single paper. By
 * hops, the same nodes lie between a third node and either twin. So one of them can stand for them all.
 */
final class Twins {
    private record Neighbourhood(IntList out, IntList in) {
        /**
         * Whether untied twins with these neighbours are two hops apart through each of them, or have no path at all.
         */
        boolean hasClosedForm() {
            return out.equals(in) || out.isEmpty() || in.isEmpty();
        }
    }

    private Twins() {}

    /**
     * Moves the weights of twins to the first of them, and leaves the others 0.
     *
     * @return for each node, the ordered pairs of twins that it lies between
     */
    static long[] merge(Digraph graph, int[] weights) {
        long[] between = new long[weights.length];
        // No node has twins of both kinds. Tied ones have nothing between them.
        for (boolean areTied : new boolean[] {false, true}) {
            Map<Neighbourhood, Integer> firsts = new HashMap<>();
            for (int node = 0; node < weights.length; node++) {
                IntList out = neighbours(graph.out(), node, areTied);
                Neighbourhood own =
                        new Neighbourhood(out, graph.isDirected() ? neighbours(graph.in(), node, areTied) : out);
                Integer first = areTied || own.hasClosedForm() ? firsts.putIfAbsent(own, node) : null;
                if (first != null) {
                    long pairs = areTied || own.in().isEmpty() ? 0 : 2L * weights[first] * weights[node];
                    out.forEach(neighbour -> between[neighbour] += pairs);
                    weights[first] += weights[node];
                    weights[node] = 0;
                }
            }
        }
        return between;
    }

    private static IntList neighbours(Adjacency arcs, int node, boolean withItself) {
        IntArrayList neighbours = new IntArrayList(arcs.degree(node) + 1);
        for (int arc = arcs.firstArc(node); arc < arcs.endArc(node); arc++) {
            neighbours.add(arcs.target(arc));
        }
        if (withItself) {
            neighbours.add(-1 - Arrays.binarySearch(neighbours.elements(), 0, neighbours.size(), node), node);
        }
        return neighbours;
    }
}
