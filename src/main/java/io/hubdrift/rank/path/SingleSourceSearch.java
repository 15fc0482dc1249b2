package io.hubdrift.rank.path;

/** Finds all shortest paths from one source at a time. An instance belongs to one thread. */
public interface SingleSourceSearch {
    void searchFrom(int source);

    /** How many nodes the search has reached, the source among them. */
    int reached();

    /** The nodes that were reached, nearest first. */
    int node(int turn);

    /** Of a node that was reached. */
    double distance(int node);

    /** Gives each node but the source the targets that it lies on a shortest path to. */
    void fill(DescendantSets sets);
}
