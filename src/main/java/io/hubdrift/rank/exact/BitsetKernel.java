package io.hubdrift.rank.exact;

import io.hubdrift.base.Workers;
import io.hubdrift.rank.path.DescendantSets;
import io.hubdrift.rank.path.ShortestPathCounts;
import io.hubdrift.rank.path.SingleSourceSearch;

/**
 * Counts changed shortest paths from one source at a time, with bitsets of targets. Seen from s, v lies on a shortest
 * path to t just when t descends from v in the graph of shortest paths, so each source adds to v the difference between
 * its two {@link DescendantSets}.
 *
 * <p>With N nodes and M ties, that is at most N·N·M / 64 word operations in all, however many nodes lie between a pair.
 * This suits grids and chains.
 */
final class BitsetKernel implements PathCountingKernel {
    private final SingleSourceSearch before;
    private final SingleSourceSearch after;
    private final DescendantSets setsBefore;
    private final DescendantSets setsAfter;
    private final int nodeCount;
    private final boolean isDirected;

    BitsetKernel(SingleSourceSearch before, SingleSourceSearch after, int nodeCount, boolean isDirected) {
        this.nodeCount = nodeCount;
        this.isDirected = isDirected;
        this.before = before;
        this.after = after;
        setsBefore = new DescendantSets(nodeCount);
        setsAfter = new DescendantSets(nodeCount);
    }

    @Override
    public void count(int firstSource, int endSource, ShortestPathCounts counts) {
        for (int source = firstSource; source < endSource; source++) {
            Workers.stopIfInterrupted();
            before.searchFrom(source);
            after.searchFrom(source);
            int targets = isDirected ? nodeCount : source;
            for (int first = 0; first < targets; first += setsBefore.maxTargets()) {
                int end = Math.min(targets, first + setsBefore.maxTargets());
                setsBefore.reset(first, end);
                setsAfter.reset(first, end);
                before.fill(setsBefore);
                after.fill(setsAfter);
                DescendantSets.countDifferences(setsBefore, setsAfter, counts);
            }
        }
    }
}
