package io.hubdrift.streams.assemble;

import io.hubdrift.streams.codec.Tally;
import io.hubdrift.streams.task.DaemonThreads;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * The threads and the heap that the rankings of one instance share. There are a few <i>seats</i>, and a graph holds one
 * at most, so a slow graph leaves the others to the rest.
 */
public final class RankingPool implements AutoCloseable {
    private static final int SEATS = 4;

    private final Capacity capacity;
    private final ExecutorService threads = Executors.newFixedThreadPool(SEATS, new DaemonThreads("hubdrift-rank"));
    private int freeSeats = SEATS;
    private long freeBytes;

    /** The right to load and rank one pair of windows. It is given back when the ranking ends, or on closing. */
    final class Seat implements AutoCloseable {
        private final long bytes;
        private boolean isRunning;
        private boolean isGivenBack;
        private @Nullable Future<?> work;

        private Seat(long bytes) {
            this.bytes = bytes;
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
                release(bytes);
            }
        }
    }

    public RankingPool(Capacity capacity) {
        this.capacity = capacity;
        freeBytes = capacity.totalBytes();
    }

    Capacity capacity() {
        return capacity;
    }

    /** A seat with enough heap for these two windows, or null if there is none just now. */
    synchronized @Nullable Seat trySeat(Tally baseline, Tally window) {
        long bytes = capacity.bytesFor(baseline) + capacity.bytesFor(window);
        if (freeSeats == 0 || bytes > freeBytes) {
            return null;
        }
        freeSeats--;
        freeBytes -= bytes;
        return new Seat(bytes);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private synchronized void release(long bytes) {
        freeSeats++;
        freeBytes += bytes;
    }
}
