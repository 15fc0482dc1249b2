package io.hubdrift.rank;

import io.hubdrift.graph.Adjacency;

/**
 * The shortest paths of a batch, as each node's links to its parents. A link's mask has the sources whose shortest
 * paths come to the node from that parent. A source is never its own bit's parent, as it lies between nothing.
 */
final class MaskedLinks {
    private final int[] starts;
    private final int[] parents;
    private final long[] masks;
    private int count;

    MaskedLinks(Adjacency graph) {
        starts = new int[graph.nodeCount() + 1];
        parents = new int[graph.arcCount() + 1];
        masks = new long[graph.arcCount() + 1];
    }

    int nodeCount() {
        return starts.length - 1;
    }

    void clear() {
        count = 0;
    }

    /** Adds a link to the node that is being filled, unless the mask is empty. */
    void add(int parent, long mask) {
        parents[count] = parent;
        masks[count] = mask;
        count += (int) ((mask | -mask) >>> 63); // A branch here could not be predicted.
    }

    /** Every node must be ended, in order. */
    void endNode(int node) {
        starts[node + 1] = count;
    }

    int first(int node) {
        return starts[node];
    }

    int end(int node) {
        return starts[node + 1];
    }

    int parent(int link) {
        return parents[link];
    }

    long mask(int link) {
        return masks[link];
    }
}
