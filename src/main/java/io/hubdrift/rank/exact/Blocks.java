package io.hubdrift.rank.exact;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts an undirected graph into its <i>blocks</i>, the parts that stay connected without any one node, by one
 * depth-first search (Hopcroft and Tarjan, CACM 1973). No shortest path leaves a block and comes back.
 */
final class Blocks {
    private final Adjacency graph;
    private final List<Block> found = new ArrayList<>();

    /** When the search came to each node, from 1, and the earliest node that its subtree has a tie to. */
    private final int[] arrivals;

    private final int[] lows;
    private final int[] nextArcs;

    /** Each node, with those in the blocks that hang from it. */
    private final int[] weights;

    private final IntArrayList path = new IntArrayList();
    private final IntArrayList unassigned = new IntArrayList();
    private int time;

    /**
     * A part of a graph.
     *
     * @param nodes in ascending order
     * @param weights for each, how many nodes enter the block through it, itself included
     */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    record Block(int[] nodes, int[] weights) {}

    private Blocks(Adjacency graph) {
        this.graph = graph;
        arrivals = new int[graph.nodeCount()];
        lows = new int[arrivals.length];
        nextArcs = new int[arrivals.length];
        weights = new int[arrivals.length];
    }

    static List<Block> of(Adjacency graph) {
        Blocks blocks = new Blocks(graph);
        NodePartition components = NodePartition.components(graph);
        int[] sizes = components.sizes();
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (blocks.arrivals[node] == 0) {
                blocks.search(node, sizes[components.of(node)]);
            }
        }
        return blocks.found;
    }

    private void search(int root, int componentSize) {
        enter(root);
        while (!path.isEmpty()) {
            int node = path.topInt();
            if (nextArcs[node] < graph.endArc(node)) {
                int neighbour = graph.target(nextArcs[node]++);
                if (arrivals[neighbour] == 0) {
                    enter(neighbour);
                } else {
                    lows[node] = Math.min(lows[node], arrivals[neighbour]);
                }
            } else if (path.popInt() != root) {
                int parent = path.topInt();
                lows[parent] = Math.min(lows[parent], lows[node]);
                if (lows[node] >= arrivals[parent]) {
                    cutOff(node, parent, componentSize);
                }
            }
        }
    }

    private void enter(int node) {
        arrivals[node] = ++time;
        lows[node] = time;
        nextArcs[node] = graph.firstArc(node);
        weights[node] = 1;
        path.push(node);
        unassigned.push(node);
    }

    /** Makes a block of a parent and what is left of its child's subtree. */
    private void cutOff(int child, int parent, int componentSize) {
        int first = unassigned.lastIndexOf(child);
        unassigned.push(parent);
        int[] nodes = Arrays.copyOfRange(unassigned.elements(), first, unassigned.size());
        unassigned.size(first);
        Arrays.sort(nodes);
        int subtree = time - arrivals[child] + 1;
        int[] entering = new int[nodes.length];
        Arrays.setAll(entering, i -> nodes[i] == parent ? componentSize - subtree : weights[nodes[i]]);
        weights[parent] += subtree;
        found.add(new Block(nodes, entering));
    }
}
