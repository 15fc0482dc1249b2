package io.hubdrift.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The ties of an undirected graph, as compressed sparse rows.
 *
 * <p>A <i>tie</i> joins two different nodes and has a weight above zero. It is held as two <i>arcs</i>, one from each
 * end. The arcs of a node are numbered from {@link #firstArc} up to {@link #endArc}, in the order of their targets. A
 * node may have none.
 */
public final class Adjacency {
    private final int[] offsets;
    private final int[] targets;
    private final double[] weights;

    Adjacency(int[] offsets, int[] targets, double[] weights) {
        this.offsets = offsets;
        this.targets = targets;
        this.weights = weights;
    }

    public int nodeCount() {
        return offsets.length - 1;
    }

    public int arcCount() {
        return targets.length;
    }

    public int tieCount() {
        return targets.length / 2;
    }

    public int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    public int firstArc(int node) {
        return offsets[node];
    }

    /** One past the last arc of the node. */
    public int endArc(int node) {
        return offsets[node + 1];
    }

    public int target(int arc) {
        return targets[arc];
    }

    public double weight(int arc) {
        return weights[arc];
    }

    /** The largest weight, or 0 without ties. */
    public double maxWeight() {
        double max = 0;
        for (double weight : weights) {
            max = Math.max(max, weight);
        }
        return max;
    }

    /** The same ties among more nodes. The new numbers must ascend, which keeps every row in order. */
    Adjacency renumbered(int[] numbers, int nodeCount) {
        int[] newOffsets = new int[nodeCount + 1];
        for (int node = 0; node < numbers.length; node++) {
            newOffsets[numbers[node] + 1] = degree(node);
        }
        for (int node = 0; node < nodeCount; node++) {
            newOffsets[node + 1] += newOffsets[node];
        }
        int[] newTargets = new int[targets.length];
        for (int arc = 0; arc < targets.length; arc++) {
            newTargets[arc] = numbers[targets[arc]];
        }
        return new Adjacency(newOffsets, newTargets, weights);
    }

    /** Takes arcs row by row, each row in the order of its targets. */
    static final class Rows {
        private final IntArrayList offsets = IntArrayList.of(0);
        private final IntArrayList targets = new IntArrayList();
        private final DoubleArrayList weights = new DoubleArrayList();

        void add(int target, double weight) {
            targets.add(target);
            weights.add(weight);
        }

        void endRow() {
            offsets.add(targets.size());
        }

        Adjacency build() {
            return new Adjacency(offsets.toIntArray(), targets.toIntArray(), weights.toDoubleArray());
        }
    }
}
