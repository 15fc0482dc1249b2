package io.hubdrift.rank.exact;

import io.hubdrift.rank.path.PathCounts;

/** Counts differential betweenness exactly, a batch of sources at a time. An instance belongs to one thread. */
interface Kernel {
    /** How many sources a batch has: one for each bit of a {@code long}. */
    int BATCH = Long.SIZE;

    /** Adds every pair of a source, from {@code first} up to {@code end}, and a target with a lower number. */
    void count(int first, int end, PathCounts counts);
}
