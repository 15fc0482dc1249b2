package io.hubdrift.rank.exact;

import io.hubdrift.rank.path.ShortestPathCounts;

/** Counts differential betweenness exactly, a batch of sources at a time. An instance belongs to one thread. */
interface PathCountingKernel {
    /** How many sources a batch has: one for each bit of a {@code long}. */
    int BATCH = Long.SIZE;

    /**
     * Adds every pair of a source, from {@code first} up to {@code end}, and a target. Without direction a pair is the
     * same both ways, so only targets with a lower number are taken.
     */
    void count(int first, int end, ShortestPathCounts counts);
}
