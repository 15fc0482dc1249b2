package io.hubdrift.rank.exact;

import java.util.Arrays;

/**
 * Finds the pairs whose shortest paths may differ between two {@link ShortestPathDag}s of one batch of sources. What
 * lies between a source and a target is the target's parents, and what lies between the source and those. So a pair is
 * the same in both graphs if its target has the same parents in both, and each of their pairs is the same. Where few
 * ties have changed, that holds for nearly all pairs, and they need no walk.
 */
final class ChangedPaths {
    private final ShortestPathDag before;
    private final ShortestPathDag after;
    private final long[] changed;

    ChangedPaths(ShortestPathDag before, ShortestPathDag after) {
        this.before = before;
        this.after = after;
        changed = new long[before.nodeCount()];
    }

    /** Call after both graphs have been searched. Says how many links it looked at. */
    long update() {
        Arrays.setAll(changed, this::withOtherParents);
        long links = changed.length == 0 ? 0 : after.end(changed.length - 1);
        int passes = 1;
        while (spread(passes % 2 == 0)) {
            passes++;
        }
        return (passes + 2) * links;
    }

    /**
     * Has every source for which other nodes lie between it and this target. It may have more, but the same whichever
     * graph is the earlier.
     */
    long sources(int target) {
        return changed[target];
    }

    /** Both lists of links are in the order of their parents. */
    private long withOtherParents(int node) {
        long sources = 0;
        int was = before.first(node);
        int is = after.first(node);
        while (was < before.end(node) || is < after.end(node)) {
            int parentWas = was < before.end(node) ? before.parent(was) : Integer.MAX_VALUE;
            int parentIs = is < after.end(node) ? after.parent(is) : Integer.MAX_VALUE;
            sources |=
                    (parentWas <= parentIs ? before.mask(was++) : 0) ^ (parentIs <= parentWas ? after.mask(is++) : 0);
        }
        return sources;
    }

    /** Hands the changes of parents to their children, and says whether any was new. */
    private boolean spread(boolean isDownwards) {
        long fresh = 0;
        for (int i = 0; i < changed.length; i++) {
            int node = isDownwards ? changed.length - 1 - i : i;
            long sources = 0;
            for (int link = after.first(node), end = after.end(node); link < end; link++) {
                sources |= changed[after.parent(link)] & after.mask(link);
            }
            fresh |= sources & ~changed[node];
            changed[node] |= sources;
        }
        return fresh != 0;
    }
}
