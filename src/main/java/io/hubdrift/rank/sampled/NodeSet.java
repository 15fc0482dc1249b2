package io.hubdrift.rank.sampled;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A set of nodes in the order of their adding, which is emptied in the time of its size. */
final class NodeSet {
    private final boolean[] members;
    private final IntArrayList nodes = new IntArrayList();

    NodeSet(int nodeCount) {
        members = new boolean[nodeCount];
    }

    void add(int node) {
        if (!members[node]) {
            members[node] = true;
            nodes.add(node);
        }
    }

    boolean contains(int node) {
        return members[node];
    }

    int size() {
        return nodes.size();
    }

    int get(int index) {
        return nodes.getInt(index);
    }

    void clear() {
        for (int i = 0; i < nodes.size(); i++) {
            members[nodes.getInt(i)] = false;
        }
        nodes.clear();
    }
}
