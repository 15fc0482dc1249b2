package io.hubdrift.rank.sampled;

/** Finds the nodes that lie on the shortest paths between two given nodes. An instance belongs to one thread. */
interface PairPathSearch {
    /** Adds to the set every node, but these two, on a shortest path between them. They must be connected. */
    void between(int source, int target, NodeSet nodes);
}
