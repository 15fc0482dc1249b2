package io.hubdrift.rank.path;

import java.util.Arrays;

/**
 * The priority queue and the distance labels of Dijkstra's algorithm. The queue is a heap with four children to a node
 * and its keys beside them, as this is the inner loop of every weighted ranking.
 */
public final class DijkstraHeap {
    private static final int NOT_QUEUED = -1;

    private final double[] labels;
    private final int[] places;
    private final int[] heap;
    private final double[] keys;
    private final int[] settled;
    private int size;
    private int settledCount;

    public DijkstraHeap(int nodeCount) {
        labels = new double[nodeCount];
        places = new int[nodeCount];
        heap = new int[nodeCount];
        keys = new double[nodeCount + 4];
        settled = new int[nodeCount];
        Arrays.fill(labels, Double.POSITIVE_INFINITY);
        Arrays.fill(keys, Double.POSITIVE_INFINITY);
        Arrays.fill(places, NOT_QUEUED);
    }

    public void startAt(int node) {
        while (settledCount > 0) {
            labels[settled[--settledCount]] = Double.POSITIVE_INFINITY;
        }
        while (size > 0) {
            labels[heap[--size]] = Double.POSITIVE_INFINITY;
            places[heap[size]] = NOT_QUEUED;
            keys[size] = Double.POSITIVE_INFINITY;
        }
        offer(node, 0);
    }

    /** Lowers a node's label, if this one is lower. It must not be below that of the node settled last. */
    public void offer(int node, double label) {
        if (label < labels[node]) {
            labels[node] = label;
            int place = places[node] == NOT_QUEUED ? size++ : places[node];
            for (; place > 0 && keys[(place - 1) >> 2] > label; place = (place - 1) >> 2) {
                put(place, heap[(place - 1) >> 2], keys[(place - 1) >> 2]);
            }
            put(place, node, label);
        }
    }

    public boolean hasNext() {
        return size > 0;
    }

    /** The label of the node to settle next, or infinity. */
    public double nextLabel() {
        return keys[0];
    }

    /** Takes the node with the lowest label, which is then final. */
    public int settleNext() {
        int next = heap[0];
        int last = heap[--size];
        double key = keys[size];
        keys[size] = Double.POSITIVE_INFINITY;
        int place = 0;
        for (int first = 1; first < size; first = 4 * place + 1) {
            int left = keys[first + 1] < keys[first] ? first + 1 : first;
            int right = keys[first + 3] < keys[first + 2] ? first + 3 : first + 2;
            int least = keys[right] < keys[left] ? right : left;
            if (keys[least] >= key) {
                break;
            }
            put(place, heap[least], keys[least]);
            place = least;
        }
        if (size > 0) {
            put(place, last, key);
        }
        places[next] = NOT_QUEUED;
        settled[settledCount++] = next;
        return next;
    }

    public double label(int node) {
        return labels[node];
    }

    public boolean isSettled(int node) {
        return places[node] == NOT_QUEUED && labels[node] != Double.POSITIVE_INFINITY;
    }

    public int settledCount() {
        return settledCount;
    }

    /** The node that was settled at this turn, counting from 0. */
    public int settled(int turn) {
        return settled[turn];
    }

    private void put(int place, int node, double key) {
        heap[place] = node;
        keys[place] = key;
        places[node] = place;
    }
}
