package io.hubdrift.rank.exact;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.rank.path.GraphPairWithLengths;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Orders nodes so that the sources in one batch of 64 have much the same shortest paths. Each node hangs from its
 * best-connected neighbour on the way to its component's largest hub, and the order goes through that tree branch by
 * branch. Nodes that are in both graphs come first, and twins that have a representative last. Those with no arcs in or
 * out in one graph are kept apart, so that no batch is half empty.
 */
final class LocalityOrder {
    private static final int UNSEEN = -2;
    private static final int NONE = -1;

    /** The tree grows against the arcs, so that a node hangs from one that its paths go through. */
    private final Adjacency[] graphs;

    private final Adjacency[] out;
    private final GraphPairWithLengths graphPair;
    private final int[] parents;
    private final int[] depths;
    private final int[] firstChildren;
    private final int[] siblings;

    private LocalityOrder(GraphPairWithLengths graphPair) {
        graphs = new Adjacency[] {graphPair.before().in(), graphPair.after().in()};
        this.graphPair = graphPair;
        out = new Adjacency[] {graphPair.before().out(), graphPair.after().out()};
        parents = new int[graphPair.nodeCount()];
        depths = new int[parents.length];
        firstChildren = new int[parents.length];
        siblings = new int[parents.length];
        Arrays.fill(parents, UNSEEN);
        Arrays.fill(firstChildren, NONE);
    }

    static int[] of(GraphPairWithLengths graphPair, Twins twins) {
        return new LocalityOrder(graphPair).order(twins);
    }

    private int[] order(Twins twins) {
        int[] byDegree = new int[parents.length];
        Arrays.setAll(byDegree, node -> node);
        IntArrays.stableSort(byDegree, (a, b) -> degree(b) - degree(a));
        IntArrayList stack = new IntArrayList();
        for (int node : byDegree) {
            if (parents[node] == UNSEEN) {
                growTree(node);
                stack.push(node);
            } else {
                siblings[node] = firstChildren[parents[node]];
                firstChildren[parents[node]] = node;
            }
        }
        int[] order = new int[parents.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = stack.popInt();
            for (int child = firstChildren[order[i]]; child != NONE; child = siblings[child]) {
                stack.push(child);
            }
        }
        int[] presences = IntStream.range(0, order.length)
                .map(node -> twins.weight(node) == 0 ? Integer.MAX_VALUE : presence(node))
                .toArray();
        IntArrays.stableSort(order, (a, b) -> presences[a] - presences[b]);
        return order;
    }

    private void growTree(int root) {
        parents[root] = NONE;
        IntArrayList queue = IntArrayList.of(root);
        for (int head = 0; head < queue.size(); head++) {
            int node = queue.getInt(head);
            for (Adjacency graph : graphs) {
                for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                    int child = graph.target(arc);
                    if (parents[child] == UNSEEN) {
                        parents[child] = node;
                        depths[child] = depths[node] + 1;
                        queue.add(child);
                    } else if (depths[child] == depths[node] + 1 && degree(node) > degree(parents[child])) {
                        parents[child] = node;
                    }
                }
            }
        }
    }

    private int degree(int node) {
        return graphs[0].degree(node) + graphs[1].degree(node);
    }

    private int presence(int node) {
        int presence = graphPair.isInBoth(node) ? 0 : 1;
        for (Adjacency arcs : new Adjacency[] {out[0], out[1], graphs[0], graphs[1]}) {
            presence = 2 * presence + (arcs.degree(node) == 0 ? 1 : 0);
        }
        return presence;
    }
}
