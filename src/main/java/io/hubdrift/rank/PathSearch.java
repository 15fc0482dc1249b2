package io.hubdrift.rank;

/** Finds all shortest paths from one source at a time. An instance belongs to one thread. */
interface PathSearch {
    void searchFrom(int source);

    /** Gives each node but the source the targets that it lies on a shortest path to. */
    void fill(DescendantSets sets);
}
