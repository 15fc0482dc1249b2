package io.hubdrift.rank.exact;

import io.hubdrift.base.Workers;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/**
 * Bounds the one cost that a {@link KernelPlan} cannot foresee: tracing targets back one by one, after a near tie in
 * {@link DijkstraSearch}. The arcs that this takes in all depend on the graphs alone, and so does whether they exceed
 * the budget, however the threads share the work.
 */
final class TracingBudget implements LongConsumer {
    private final AtomicLong arcsLeft;

    /** Thrown by whichever thread spends the last of the budget. */
    static final class SpentException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    TracingBudget(long arcs) {
        arcsLeft = new AtomicLong(arcs);
    }

    @Override
    public void accept(long arcs) {
        Workers.stopIfInterrupted();
        if (arcsLeft.addAndGet(-arcs) < 0) {
            throw new SpentException();
        }
    }
}
