package io.hubdrift.rank.exact;

import io.hubdrift.rank.path.ShortestPathCounts;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts changed shortest paths from 64 sources at once, with a bit for each. One {@link MultiSourceSearch} marks every
 * arc with the sources whose shortest paths use it. Then one {@link AncestorWalk} back from each target finds, for
 * every node, the sources that have it on a shortest path to that target. Where the two graphs' masks differ, the node
 * counts. Pairs without {@link ChangedPaths} are left out.
 *
 * <p>The cost is the number of links between a target and a batch. In a social graph few nodes lie between two, and
 * sources that are {@linkplain LocalityOrder near each other} share most of them.
 */
final class MaskKernel implements PathCountingKernel {
    private final MultiSourceSearch searchBefore;
    private final MultiSourceSearch searchAfter;
    private final AncestorWalk before;
    private final AncestorWalk after;
    private final ChangedPaths changed;
    private final boolean isDirected;
    private final Supplier<PathCountingKernel> fallbacks;
    private @Nullable PathCountingKernel fallback;

    /** The fallback takes the rare sources whose shortest paths no masks can describe. */
    MaskKernel(
            MultiSourceSearch searchBefore,
            MultiSourceSearch searchAfter,
            boolean isDirected,
            Supplier<PathCountingKernel> fallbacks) {
        this.isDirected = isDirected;
        this.searchBefore = searchBefore;
        this.searchAfter = searchAfter;
        this.fallbacks = fallbacks;
        before = new AncestorWalk(searchBefore.links());
        after = new AncestorWalk(searchAfter.links());
        changed = new ChangedPaths(searchBefore.links(), searchAfter.links());
    }

    @Override
    public void count(int first, int end, ShortestPathCounts counts) {
        long irregular = searchBefore.searchFrom(first, end) | searchAfter.searchFrom(first, end);
        changed.update();
        for (int target = 0, targets = targetsFor(end); target < targets; target++) {
            long above = isDirected || target < first ? -1L : -2L << (target - first);
            walk(target, above & ~irregular & changed.sources(target), counts);
        }
        for (long left = irregular; left != 0; left &= left - 1) {
            int source = first + Long.numberOfTrailingZeros(left);
            if (fallback == null) {
                fallback = fallbacks.get();
            }
            fallback.count(source, source + 1, counts);
        }
    }

    /** A step is a link of a walk. */
    WalkTrial.Walks forTrial() {
        ShortestPathCounts unused = new ShortestPathCounts(searchBefore.links().nodeCount());
        return new WalkTrial.Walks() {
            @Override
            public long searchFrom(int first, int end) {
                searchBefore.searchFrom(first, end);
                searchAfter.searchFrom(first, end);
                // Links that are read in order take a quarter of the time.
                return changed.update() / 4;
            }

            @Override
            public int walkFrom(int target) {
                return walk(target, changed.sources(target), unused) / (isDirected ? 1 : 2);
            }
        };
    }

    /** Says how many links it looked at. */
    private int walk(int target, long sources, ShortestPathCounts counts) {
        if (sources == 0) {
            return 0;
        }
        int links = before.walkFrom(target, sources) + after.walkFrom(target, sources);
        AncestorWalk.countDifferences(before, after, counts);
        return links;
    }

    private int targetsFor(int endSource) {
        return isDirected ? searchBefore.links().nodeCount() : endSource - 1;
    }
}
