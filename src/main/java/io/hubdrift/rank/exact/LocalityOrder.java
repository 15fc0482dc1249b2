package io.hubdrift.rank.exact;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Orders nodes so that the sources in one batch of 64 have much the same shortest paths. Each node hangs from its
 * best-connected neighbour on the way to its component's largest hub, and the order goes through that tree branch by
 * branch. Nodes with no arcs in or out in one of the graphs are kept apart, so that no batch is half empty.
 */
final class LocalityOrder {
    private static final int UNSEEN = -2;
    private static final int NONE = -1;

    /** The tree grows against the arcs, so that a node hangs from one that its paths go through. */
    private final Adjacency[] graphs;

    private final Adjacency[] out;

    private final int[] parents;
    private final int[] depths;
    private final int[] firstChildren;
    private final int[] siblings;

    private LocalityOrder(List<Digraph> all) {
        graphs = all.stream().map(Digraph::in).toArray(Adjacency[]::new);
        out = all.stream().map(Digraph::out).toArray(Adjacency[]::new);
        parents = new int[all.get(0).nodeCount()];
        depths = new int[parents.length];
        firstChildren = new int[parents.length];
        siblings = new int[parents.length];
        Arrays.fill(parents, UNSEEN);
        Arrays.fill(firstChildren, NONE);
    }

    /** One order for some graphs on the same nodes. */
    static int[] of(List<Digraph> graphs, IntPredicate comesFirst) {
        return new LocalityOrder(graphs).order(comesFirst);
    }

    private int[] order(IntPredicate comesFirst) {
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
                .map(node -> presence(node, comesFirst.test(node)))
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
        int degree = 0;
        for (Adjacency graph : graphs) {
            degree += graph.degree(node);
        }
        return degree;
    }

    private int presence(int node, boolean comesFirst) {
        int presence = comesFirst ? 0 : 1;
        for (int i = 0; i < graphs.length; i++) {
            presence = 4 * presence + (out[i].degree(node) == 0 ? 2 : 0) + (graphs[i].degree(node) == 0 ? 1 : 0);
        }
        return presence;
    }
}
