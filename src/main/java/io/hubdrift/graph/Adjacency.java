package io.hubdrift.graph;

import io.hubdrift.base.Prefetch;
import io.hubdrift.base.SortedInts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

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

    public boolean hasTie(int node, int other) {
        return SortedInts.contains(targets, offsets[node], offsets[node + 1], other);
    }

    private void prefetch(int[] nodes, int from, int to) {
        long sum = 0;
        for (int i = from; i < to && targets.length > 0; i++) {
            int first = Math.min(offsets[nodes[i]], targets.length - 1);
            int last = Math.max(0, offsets[nodes[i] + 1] - 1);
            sum += targets[first] + targets[last] + (long) (weights[first] + weights[last]);
        }
        Prefetch.keep(sum);
    }

    /**
     * For a pass through all the nodes that reads a value of each neighbour: call this before each node. Now and then
     * it {@linkplain Prefetch prefetches} those of the next few, unless all the values fit in the cache.
     */
    public void prefetchNeighbours(int node, double[] values) {
        if (node % Prefetch.NODES == 0 && values.length > Prefetch.CACHED_VALUES) {
            long sum = 0;
            for (int arc = offsets[node], end = offsets[Math.min(nodeCount(), node + Prefetch.NODES)];
                    arc < end;
                    arc++) {
                sum += Double.doubleToRawLongBits(values[targets[arc]]);
            }
            Prefetch.keep(sum);
        }
    }

    /** Lists a value of each neighbour of the nodes in a part of a list, and so prefetches them and the arcs. */
    public void gather(int[] nodes, int from, int to, int[] values, IntArrayList gathered) {
        prefetch(nodes, from, to);
        gathered.clear();
        for (int i = from; i < to; i++) {
            gathered.addElements(gathered.size(), targets, offsets[nodes[i]], degree(nodes[i]));
        }
        int[] elements = gathered.elements();
        for (int i = 0, size = gathered.size(); i < size; i++) {
            elements[i] = values[elements[i]];
        }
    }

    /** 0 without nodes. */
    public int maxDegree() {
        return IntStream.range(0, nodeCount()).map(this::degree).max().orElse(0);
    }

    /** How many arcs the searches from all the nodes reach, together. */
    public double searchedArcs() {
        return searchedArcs(NodePartition.components(this));
    }

    /** The same, if each search stays within its group. */
    public double searchedArcs(NodePartition components) {
        int[] sizes = components.sizes();
        return IntStream.range(0, nodeCount())
                .mapToDouble(node -> (double) sizes[components.of(node)] * degree(node))
                .sum();
    }

    /** The largest weight, or 0 without ties. */
    public double maxWeight() {
        double max = 0;
        for (double weight : weights) {
            max = Math.max(max, weight);
        }
        return max;
    }

    /** The largest weight of a node's ties, or 0 without any. */
    public double maxWeight(int node) {
        double max = 0;
        for (int arc = firstArc(node); arc < endArc(node); arc++) {
            max = Math.max(max, weights[arc]);
        }
        return max;
    }

    /** The sum of the weights of each node's ties. */
    public double[] strengths() {
        double[] ones = new double[nodeCount()];
        Arrays.fill(ones, 1);
        return times(ones);
    }

    /** The matrix of weights times a vector. */
    public double[] times(double[] vector) {
        double[] product = new double[nodeCount()];
        for (int node = 0; node < product.length; node++) {
            double sum = 0;
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                sum += weights[arc] * vector[targets[arc]];
            }
            product[node] = sum;
        }
        return product;
    }

    /** With the weights in proportion, but such that their sums and products neither overflow nor all vanish. */
    public Adjacency rescaled() {
        double max = maxWeight();
        return max == 0 || (max > 1e-30 && max < 1e30)
                ? this
                : new Adjacency(
                        offsets,
                        targets,
                        Arrays.stream(weights)
                                .map(weight -> Math.max(weight / max, 1e-100))
                                .toArray());
    }

    /** The same graph, with the node {@code order[i]} numbered i. */
    public Adjacency permuted(int[] order) {
        return reversed(order, this::degree);
    }

    /** The subgraph of some nodes, which must ascend. A hub costs no more than there are nodes. */
    Adjacency induced(int[] nodes) {
        int maxArcs = 0;
        for (int node : nodes) {
            maxArcs += Math.min(nodes.length, degree(node));
        }
        RowBuilder rows = new RowBuilder(nodes.length, maxArcs);
        for (int node : nodes) {
            for (int arc = firstArc(node), place = 0; arc < endArc(node) && place < nodes.length; ) {
                if (targets[arc] < nodes[place]) {
                    arc = firstAtLeast(nodes[place], targets, arc, endArc(node));
                } else if (targets[arc] > nodes[place]) {
                    place = firstAtLeast(targets[arc], nodes, place, nodes.length);
                } else {
                    rows.add(place++, weights[arc++]);
                }
            }
            rows.endRow();
        }
        return rows.build();
    }

    private static int firstAtLeast(int value, int[] ascending, int from, int to) {
        int found = Arrays.binarySearch(ascending, from, to, value);
        return found < 0 ? -1 - found : found;
    }

    /** The same with every arc turned round, given how many arcs lead to each node. */
    Adjacency reversed(int[] order, IntUnaryOperator inDegree) {
        int[] nextArcs = new int[order.length];
        int[] newOffsets = new int[order.length + 1];
        for (int node = 0; node < order.length; node++) {
            nextArcs[order[node]] = newOffsets[node];
            newOffsets[node + 1] = newOffsets[node] + inDegree.applyAsInt(order[node]);
        }
        // Writing each arc into its target's row leaves every row in order.
        int[] newTargets = new int[newOffsets[order.length]];
        double[] newWeights = new double[newTargets.length];
        for (int node = 0; node < order.length; node++) {
            for (int arc = firstArc(order[node]); arc < endArc(order[node]); arc++) {
                int reverse = nextArcs[targets[arc]]++;
                newTargets[reverse] = node;
                newWeights[reverse] = weights[arc];
            }
        }
        return new Adjacency(newOffsets, newTargets, newWeights);
    }

    /** The same ties among more nodes. The new numbers must ascend, which keeps every row in order. */
    public Adjacency renumbered(int[] numbers, int nodeCount) {
        if (nodeCount == nodeCount()) {
            return this;
        }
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

    /** Visits each neighbour that a node has in either graph, in order, with its two weights. An absent arc has 0. */
    static void forEachInEither(Adjacency first, Adjacency second, int node, SnapshotPair.ChangeVisitor visitor) {
        int f = first.firstArc(node);
        int s = second.firstArc(node);
        while (f < first.endArc(node) || s < second.endArc(node)) {
            int nextFirst = f < first.endArc(node) ? first.target(f) : Integer.MAX_VALUE;
            int nextSecond = s < second.endArc(node) ? second.target(s) : Integer.MAX_VALUE;
            int neighbour = Math.min(nextFirst, nextSecond);
            visitor.visit(
                    neighbour,
                    nextFirst == neighbour ? first.weight(f++) : 0,
                    nextSecond == neighbour ? second.weight(s++) : 0);
        }
    }

    /** Takes rows whose arcs are in any order, and sorts them in place. */
    static Adjacency ofUnsortedRows(int[] offsets, int[] targets, double[] weights) {
        Adjacency graph = new Adjacency(offsets, targets, weights);
        long[] keys = new long[graph.maxDegree()];
        double[] unsorted = new double[keys.length];
        for (int node = 0; node < graph.nodeCount(); node++) {
            int first = offsets[node];
            int degree = graph.degree(node);
            for (int i = 0; i < degree; i++) {
                keys[i] = (long) targets[first + i] << Integer.SIZE | i;
                unsorted[i] = weights[first + i];
            }
            Arrays.sort(keys, 0, degree);
            for (int i = 0; i < degree; i++) {
                targets[first + i] = (int) (keys[i] >>> Integer.SIZE);
                weights[first + i] = unsorted[(int) keys[i]];
            }
        }
        return graph;
    }

    Adjacency unweighted() {
        double[] ones = new double[targets.length];
        Arrays.fill(ones, 1);
        return new Adjacency(offsets, targets, ones);
    }

    /** Writes the arcs of one node after another, up to a number that is known beforehand. */
    static final class RowBuilder {
        private final int[] offsets;
        private final int[] targets;
        private final double[] weights;
        private int rows;
        private int arcs;

        RowBuilder(int nodeCount, int maxArcs) {
            offsets = new int[nodeCount + 1];
            targets = new int[maxArcs];
            weights = new double[maxArcs];
        }

        void add(int target, double weight) {
            targets[arcs] = target;
            weights[arcs++] = weight;
        }

        void endRow() {
            offsets[++rows] = arcs;
        }

        /** For an undirected graph whose rows were written in any order. Turning every arc round sorts them. */
        Adjacency buildSorted() {
            return new Adjacency(offsets, targets, weights)
                    .permuted(IntStream.range(0, rows).toArray());
        }

        Adjacency build() {
            return arcs == targets.length
                    ? new Adjacency(offsets, targets, weights)
                    : new Adjacency(offsets, Arrays.copyOf(targets, arcs), Arrays.copyOf(weights, arcs));
        }
    }
}
