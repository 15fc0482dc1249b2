package io.hubdrift.rank.exact;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.path.ShortestPathCounts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the <i>twins</i> among the nodes that are in only one of the two graphs: those with the same neighbours, apart
 * from each other. The co-authors of a single paper are twins, and so are the leaves of one hub.
 *
 * <p>By hops, the same nodes lie between a third node and either twin. So one <i>representative</i> can be the end of
 * the pairs of them all, with their number as its weight. The pairs among the twins themselves have a closed form.
 */
final class Twins {
    private final GraphPairWithLengths graphs;
    private final int[] weights;

    /** The representatives of twins that are not tied to each other. */
    private final Map<Neighbourhood, Integer> untied = new HashMap<>();

    /** The neighbours of a node in the graph that it is in. */
    private record Neighbourhood(boolean isLater, IntList out, IntList in) {
        /**
         * Whether untied twins with these neighbours are two hops apart through each of them, or have no path at all.
         */
        boolean hasClosedForm() {
            return out.equals(in) || out.isEmpty() || in.isEmpty();
        }
    }

    Twins(GraphPairWithLengths graphs) {
        this.graphs = graphs;
        weights = new int[graphs.nodeCount()];
        Arrays.fill(weights, 1);

        if (graphs.isHops()) {
            // No node has twins of both kinds.
            merge(false, untied);
            untied.values().removeIf(node -> weights[node] == 1);
            merge(true, new HashMap<>());
        }
    }

    /** For a representative its number of twins, itself included; 0 for the other twins; and 1 for any other node. */
    int weight(int node) {
        return weights[node];
    }

    /** New counts, of the ordered pairs whose two ends are twins. Tied twins have nothing between them. */
    ShortestPathCounts amongTwins() {
        ShortestPathCounts counts = new ShortestPathCounts(weights.length);
        untied.forEach((neighbourhood, node) -> {
            long pairs = neighbourhood.in().isEmpty() ? 0 : (long) weights[node] * (weights[node] - 1);
            boolean isLater = neighbourhood.isLater();
            neighbourhood.out().forEach(between -> counts.add(between, isLater ? pairs : 0, isLater ? 0 : pairs));
        });
        return counts;
    }

    private void merge(boolean areTied, Map<Neighbourhood, Integer> representatives) {
        for (int node = 0; node < weights.length; node++) {
            if (weights[node] == 1 && !graphs.isInBoth(node)) {
                Neighbourhood neighbourhood = neighbourhood(node, areTied);
                Integer first = areTied || neighbourhood.hasClosedForm()
                        ? representatives.putIfAbsent(neighbourhood, node)
                        : null;
                if (first != null) {
                    weights[node] = 0;
                    weights[first]++;
                }
            }
        }
    }

    private Neighbourhood neighbourhood(int node, boolean withItself) {
        boolean isLater =
                graphs.after().out().degree(node) + graphs.after().in().degree(node) > 0;
        Digraph graph = isLater ? graphs.after() : graphs.before();
        IntList out = neighbours(graph.out(), node, withItself);
        return new Neighbourhood(isLater, out, graph.isDirected() ? neighbours(graph.in(), node, withItself) : out);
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
