package io.hubdrift.rank.exact;

/** Finds the shortest paths from up to 64 sources. Source {@code first + i} is bit i of every mask. */
interface MultiSourceSearch {
    /** Fills the links, and gives the mask of the sources for which they must not be used. */
    long searchFrom(int first, int end);

    ShortestPathDag links();
}
