package io.hubdrift.rank;

import it.unimi.dsi.fastutil.doubles.DoubleHeapIndirectPriorityQueue;
import java.util.Arrays;

/** The labels and the queue of Dijkstra's algorithm. A search must run to its end before the next one starts. */
final class Frontier {
    private final double[] labels;
    private final DoubleHeapIndirectPriorityQueue queue;
    private final int[] settled;
    private int settledCount;

    Frontier(int nodeCount) {
        labels = new double[nodeCount];
        Arrays.fill(labels, Double.POSITIVE_INFINITY);
        queue = new DoubleHeapIndirectPriorityQueue(labels);
        settled = new int[nodeCount];
    }

    void startAt(int node) {
        while (settledCount > 0) {
            labels[settled[--settledCount]] = Double.POSITIVE_INFINITY;
        }
        offer(node, 0);
    }

    /** Lowers a node's label, if this one is lower. It must not be below that of the node settled last. */
    void offer(int node, double label) {
        if (label < labels[node]) {
            boolean queued = labels[node] != Double.POSITIVE_INFINITY;
            labels[node] = label;
            if (queued) {
                queue.changed(node);
            } else {
                queue.enqueue(node);
            }
        }
    }

    boolean hasNext() {
        return !queue.isEmpty();
    }

    /** Takes the node with the lowest label, which is then final. */
    int settleNext() {
        int node = queue.dequeue();
        settled[settledCount++] = node;
        return node;
    }

    double label(int node) {
        return labels[node];
    }

    int settledCount() {
        return settledCount;
    }

    /** The node that was settled at this turn, counting from 0. */
    int settled(int turn) {
        return settled[turn];
    }
}
