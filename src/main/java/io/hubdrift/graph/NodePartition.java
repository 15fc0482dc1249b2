package io.hubdrift.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A partition of a graph's nodes into groups, such as its components or its communities. The groups are numbered in the
 * order of their lowest nodes, so equal partitions look alike.
 */
public final class NodePartition {
    private final int[] groupOf;
    private final int count;

    private NodePartition(int[] groupOf, int count) {
        this.groupOf = groupOf;
        this.count = count;
    }

    /** Nodes with the same label, which is not negative, are together. */
    public static NodePartition of(int[] labels) {
        int[] numbers = new int[Arrays.stream(labels).max().orElse(-1) + 1];
        Arrays.fill(numbers, -1);
        int[] groupOf = new int[labels.length];
        int count = 0;
        for (int node = 0; node < labels.length; node++) {
            if (numbers[labels[node]] < 0) {
                numbers[labels[node]] = count++;
            }
            groupOf[node] = numbers[labels[node]];
        }
        return new NodePartition(groupOf, count);
    }

    /**
     * The connected components of all these graphs together, which must have the same nodes. A lone node is one. Of a
     * directed graph, give the arcs of both ways.
     */
    public static NodePartition components(Adjacency... graphs) {
        int[] parents = IntStream.range(0, graphs[0].nodeCount()).toArray();
        for (Adjacency graph : graphs) {
            for (int node = 0; node < parents.length; node++) {
                for (int arc = graph.firstArc(node), end = graph.endArc(node);
                        arc < end && graph.target(arc) < node;
                        arc++) {
                    join(parents, node, graph.target(arc));
                }
            }
        }
        return ofForest(parents);
    }

    /** With each group cut into its connected pieces. */
    public NodePartition splitIntoComponents(Adjacency graph) {
        int[] parents = IntStream.range(0, groupOf.length).toArray();
        int[] inside = new int[graph.maxDegree() + 1];
        for (int node = 0; node < parents.length; node++) {
            int found = 0;
            for (int arc = graph.firstArc(node), end = graph.endArc(node);
                    arc < end && graph.target(arc) < node;
                    arc++) {
                inside[found] = graph.target(arc);
                found += ((groupOf[graph.target(arc)] ^ groupOf[node]) - 1) >>> 31; // 1 if they are the same.
            }
            for (int i = 0; i < found; i++) {
                join(parents, node, inside[i]);
            }
        }
        return ofForest(parents);
    }

    /** The finest partition that keeps together what either of two does. */
    public NodePartition joinedWith(NodePartition other) {
        int[] parents = IntStream.range(0, groupOf.length).toArray();
        for (NodePartition partition : List.of(this, other)) {
            int[] lasts = new int[partition.count];
            for (int node = 0; node < parents.length; node++) {
                lasts[partition.of(node)] = node;
            }
            for (int node = 0; node < parents.length; node++) {
                join(parents, node, lasts[partition.of(node)]);
            }
        }
        return ofForest(parents);
    }

    public int count() {
        return count;
    }

    public int of(int node) {
        return groupOf[node];
    }

    /** The group of each node, in a new array. */
    public int[] labels() {
        return groupOf.clone();
    }

    public int[] sizes() {
        int[] sizes = new int[count];
        Arrays.stream(groupOf).forEach(group -> sizes[group]++);
        return sizes;
    }

    /** Of each group, in ascending order. */
    public int[][] members() {
        int[] left = sizes();
        int[][] members = Arrays.stream(left).mapToObj(int[]::new).toArray(int[][]::new);
        for (int node = groupOf.length - 1; node >= 0; node--) {
            members[groupOf[node]][--left[groupOf[node]]] = node;
        }
        return members;
    }

    /** Adds up a value of each node by group. */
    public double[] sums(double[] values) {
        double[] sums = new double[count];
        for (int node = 0; node < values.length; node++) {
            sums[groupOf[node]] += values[node];
        }
        return sums;
    }

    /** All the nodes, group by group, and in ascending order within each. */
    int[] nodesByGroup() {
        int[] ends = sizes();
        for (int group = 1; group < count; group++) {
            ends[group] += ends[group - 1];
        }
        int[] nodes = new int[groupOf.length];
        for (int node = groupOf.length - 1; node >= 0; node--) {
            nodes[--ends[groupOf[node]]] = node;
        }
        return nodes;
    }

    /** Union-find with path halving, in which a parent is never higher than its child. */
    private static void join(int[] parents, int node, int other) {
        int root = root(parents, node);
        int otherRoot = root(parents, other);
        parents[Math.max(root, otherRoot)] = Math.min(root, otherRoot);
    }

    private static int root(int[] parents, int node) {
        int root = parents[node];
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    /** Turns each node's parent into its group, in place. */
    private static NodePartition ofForest(int[] parents) {
        int count = 0;
        for (int node = 0; node < parents.length; node++) {
            parents[node] = parents[node] == node ? count++ : parents[parents[node]];
        }
        return new NodePartition(parents, count);
    }
}
