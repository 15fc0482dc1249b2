package io.hubdrift.streams.assemble;

import io.hubdrift.base.DaemonThreads;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.streams.codec.Tally;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The threads and the heap that the rankings of one instance share. There are a few <i>seats</i>, and a graph holds one
 * at most, so a slow graph leaves the others to the rest.
 */
public final class RankingPool implements AutoCloseable {
    private static final int SEATS = 4;

    private final Capacity capacity;
    private final ExecutorService threads = Executors.newFixedThreadPool(SEATS, new DaemonThreads("hubdrift-rank"));
    private final HeapLeases heap;
    private int freeSeats = SEATS;

    /** The right to load and rank one pair of windows. It is given back when the ranking ends, or on closing. */
    final class Seat implements AutoCloseable {
        private final HeapLeases.Lease lease;
        private boolean isRunning;
        private boolean isGivenBack;
        private @Nullable Future<?> work;

        private Seat(HeapLeases.Lease lease) {
            this.lease = lease;
        }

        HeapLeases.Lease lease() {
            return lease;
        }

        /** Gives back the heap that two snapshots turned out not to need, and says how many threads may rank them. */
        int threadsFor(Snapshot before, Snapshot after) {
            IntToLongFunction bytes = count -> capacity.bytesFor(before, count) + capacity.bytesFor(after, count);
            long leastBytes = bytes.applyAsLong(1);
            lease.settleAt(leastBytes);
            int count = capacity.settings().threads();
            while (count > 1 && !lease.tryTakeSpare(bytes.applyAsLong(count) - leastBytes)) {
                count = count * 3 / 4;
            }
            return count;
        }

        synchronized <T> Future<T> run(Callable<T> ranking) {
            Future<T> result = threads.submit(() -> {
                begin();
                try {
                    return ranking.call();
                } finally {
                    giveBack();
                }
            });
            work = result;
            return result;
        }

        /** A ranking that is running keeps the seat until it has stopped, as it still holds its memory. */
        @Override
        public synchronized void close() {
            if (work != null) {
                work.cancel(true);
            }
            if (!isRunning) {
                giveBack();
            }
        }

        private synchronized void begin() {
            if (isGivenBack) {
                throw new CancellationException("the seat was given up");
            }
            isRunning = true;
        }

        private synchronized void giveBack() {
            if (!isGivenBack) {
                isGivenBack = true;
                lease.close();
                release();
            }
        }
    }

    public RankingPool(Capacity capacity) {
        this.capacity = capacity;
        heap = new HeapLeases(capacity.totalBytes());
    }

    boolean isClosed() {
        return threads.isShutdown();
    }

    Capacity capacity() {
        return capacity;
    }

    /** A seat for these two windows, or null if there is none just now. */
    synchronized @Nullable Seat trySeat(Tally baseline, Tally window) {
        long claim = capacity.claimFor(baseline) + capacity.claimFor(window);
        // The last seat is not for one that may have to wait for heap, so that small graphs can pass those that do.
        if (freeSeats == 0 || (freeSeats == 1 && claim > heap.freeBytes())) {
            return null;
        }
        freeSeats--;
        return new Seat(heap.open(claim));
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private synchronized void release() {
        freeSeats++;
    }
}
