package io.hubdrift.graph;

import java.util.Arrays;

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

    /** The connected components of all these graphs together, which must have the same nodes. A lone node is one. */
    public static NodePartition components(Adjacency... graphs) {
        return flooded(graphs, new int[graphs[0].nodeCount()]);
    }

    /** With each group cut into its connected pieces. */
    public NodePartition splitIntoComponents(Adjacency graph) {
        return flooded(new Adjacency[] {graph}, groupOf);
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

    private static NodePartition flooded(Adjacency[] graphs, int[] within) {
        int[] pieces = new int[within.length];
        Arrays.fill(pieces, -1);
        int[] stack = new int[within.length];
        int count = 0;
        for (int root = 0; root < within.length; root++) {
            if (pieces[root] < 0) {
                pieces[root] = count++;
                stack[0] = root;
                flood(graphs, within, pieces, stack);
            }
        }
        return new NodePartition(pieces, count);
    }

    private static void flood(Adjacency[] graphs, int[] within, int[] pieces, int[] stack) {
        for (int height = 1; height > 0; ) {
            int node = stack[--height];
            for (Adjacency graph : graphs) {
                for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                    int other = graph.target(arc);
                    if (pieces[other] < 0 && within[other] == within[node]) {
                        pieces[other] = pieces[node];
                        stack[height++] = other;
                    }
                }
            }
        }
    }
}
