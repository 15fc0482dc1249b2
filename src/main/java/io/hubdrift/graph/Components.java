package io.hubdrift.graph;

import java.util.Arrays;

/** The connected components of a graph, numbered in the order of their lowest nodes. A lone node is one too. */
public final class Components {
    private final int[] componentOf;
    private final int count;

    /** The components of all these graphs together, which must have the same nodes. */
    public Components(Adjacency... graphs) {
        componentOf = new int[graphs[0].nodeCount()];
        Arrays.fill(componentOf, -1);
        int[] stack = new int[componentOf.length];
        int found = 0;
        for (int root = 0; root < componentOf.length; root++) {
            if (componentOf[root] < 0) {
                flood(root, found++, graphs, stack);
            }
        }
        count = found;
    }

    public int count() {
        return count;
    }

    public int of(int node) {
        return componentOf[node];
    }

    /** Adds up a value of each node by component. */
    public double[] sums(double[] values) {
        double[] sums = new double[count];
        for (int node = 0; node < values.length; node++) {
            sums[componentOf[node]] += values[node];
        }
        return sums;
    }

    /** How many arcs the searches from all nodes of the graph reach, together. */
    public double searchedArcs(Adjacency graph) {
        int[] sizes = new int[count];
        Arrays.stream(componentOf).forEach(component -> sizes[component]++);
        double arcs = 0;
        for (int node = 0; node < componentOf.length; node++) {
            arcs += (double) sizes[componentOf[node]] * graph.degree(node);
        }
        return arcs;
    }

    private void flood(int root, int component, Adjacency[] graphs, int[] stack) {
        componentOf[root] = component;
        stack[0] = root;
        for (int height = 1; height > 0; ) {
            int node = stack[--height];
            for (Adjacency graph : graphs) {
                for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                    if (componentOf[graph.target(arc)] < 0) {
                        componentOf[graph.target(arc)] = component;
                        stack[height++] = graph.target(arc);
                    }
                }
            }
        }
    }
}
