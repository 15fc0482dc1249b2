package io.hubdrift.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A set of nodes in the order of their adding, which is emptied in the time of its size. */
public final class NodeSet {
    private final boolean[] members;
    private final IntArrayList nodes = new IntArrayList();

    public NodeSet(int nodeCount) {
        members = new boolean[nodeCount];
    }

    public void add(int node) {
        if (!members[node]) {
            members[node] = true;
            nodes.add(node);
        }
    }

    public boolean contains(int node) {
        return members[node];
    }

    public int size() {
        return nodes.size();
    }

    public int get(int index) {
        return nodes.getInt(index);
    }

    public void clear() {
        for (int i = 0; i < nodes.size(); i++) {
            members[nodes.getInt(i)] = false;
        }
        nodes.clear();
    }
}
