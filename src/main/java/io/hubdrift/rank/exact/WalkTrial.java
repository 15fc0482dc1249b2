package io.hubdrift.rank.exact;

import java.util.function.Supplier;

/**
 * About how many steps the walks of a kernel would take, going by a few targets of a few batches.
 *
 * @param ofAllPairs if no pair were left out
 * @param ofChangedPairs if only the {@link ChangedPaths} were walked
 * @param toFindChanges the links that finding those looks at
 */
record WalkTrial(double ofAllPairs, double ofChangedPairs, double toFindChanges) {
    /** Below this, trying would take longer than any choice could save. */
    private static final int MIN_BATCHES = 25;

    private static final int MAX_TRIED_BATCHES = 4;
    private static final int TRIED_TARGETS = 96;

    /** The walks in both graphs of a pair. */
    interface Walks {
        /** Turns to a batch, and gives its changes, which are not up to date yet. */
        ChangedPaths searchFrom(int first, int end);

        /** Says how many steps it took. */
        int walkFrom(int target, long sources);
    }

    /** Takes the number of nodes that are sources and targets. */
    static WalkTrial of(Supplier<Walks> newWalks, int ends) {
        int batches = ExactBetweenness.batches(ends);
        int tried = Math.min(MAX_TRIED_BATCHES, batches / MIN_BATCHES);
        if (tried == 0) {
            return new WalkTrial(0, 0, 0);
        }
        Walks walks = newWalks.get();
        double ofAllPairs = 0;
        double ofChangedPairs = 0;
        double toFindChanges = 0;
        for (int i = 0; i < tried; i++) {
            int first = (2 * i + 1) * batches / (2 * tried) * PathCountingKernel.BATCH;
            ChangedPaths changed = walks.searchFrom(first, first + PathCountingKernel.BATCH);
            toFindChanges += changed.update();
            for (int j = 0; j < TRIED_TARGETS; j++) {
                int target = (int) ((j + 0.5) * ends / TRIED_TARGETS);
                ofAllPairs += walks.walkFrom(target, -1L);
                ofChangedPairs += walks.walkFrom(target, changed.sources(target));
            }
        }
        double scale = (double) batches / tried;
        return new WalkTrial(
                ofAllPairs * scale * ends / TRIED_TARGETS,
                ofChangedPairs * scale * ends / TRIED_TARGETS,
                toFindChanges * scale);
    }
}
