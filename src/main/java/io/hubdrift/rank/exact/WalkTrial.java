package io.hubdrift.rank.exact;

import java.util.function.Supplier;

/** Estimates how many steps the walks of a kernel would take, from a few targets of a few batches. */
final class WalkTrial {
    /** Below this, trying would take longer than any choice could save. */
    private static final int MIN_BATCHES = 4;

    private static final int BATCHES_PER_TRIED = 25;

    private static final int MAX_TRIED_BATCHES = 3;
    private static final int TRIED_TARGETS = 96;

    /** The walks of a kernel. Both methods say how many steps they took. */
    interface Walks {
        long searchFrom(int first, int end);

        int walkFrom(int target);
    }

    private WalkTrial() {}

    /** Takes the number of nodes that are sources and targets. */
    static double steps(Supplier<Walks> newWalks, int ends) {
        int batches = ExactBetweenness.batches(ends);
        if (batches < MIN_BATCHES) {
            return 0;
        }
        int tried = Math.max(1, Math.min(MAX_TRIED_BATCHES, batches / BATCHES_PER_TRIED));
        Walks walks = newWalks.get();
        double steps = 0;
        for (int i = 0; i < tried; i++) {
            int first = (2 * i + 1) * batches / (2 * tried) * PathCountingKernel.BATCH;
            steps += walks.searchFrom(first, first + PathCountingKernel.BATCH);
            for (int j = 0; j < TRIED_TARGETS; j++) {
                steps += walks.walkFrom((int) ((j + 0.5) * ends / TRIED_TARGETS)) * (double) ends / TRIED_TARGETS;
            }
        }
        return steps * batches / tried;
    }
}
