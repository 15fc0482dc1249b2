package io.hubdrift.rank.sampled;

import io.hubdrift.graph.NodeSet;

/** Finds the nodes that lie on the shortest paths between two given nodes. An instance belongs to one thread. */
interface PairPathSearch {
    /**
     * Adds to the set every node, but these two, on a shortest path from the one to the other, and says whether there
     * is any path.
     */
    boolean between(int source, int target, NodeSet nodes);
}
