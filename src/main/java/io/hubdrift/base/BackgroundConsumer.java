package io.hubdrift.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/**
 * Hands items to a consumer on another thread, in order and in batches, so that making them and using them overlap. If
 * the consumer fails, its exception is thrown by a later {@link #accept} or by {@link #finish}.
 */
public final class BackgroundConsumer<T> implements Consumer<T>, AutoCloseable {
    private static final int BATCH_BYTES = 1 << 16;
    private static final int WAITING_BATCHES = 32;
    private static final long CHECK_EVERY_MS = 20;

    /** An empty batch is the last. */
    private final BlockingQueue<List<T>> batches = new ArrayBlockingQueue<>(WAITING_BATCHES);

    private final ToIntFunction<T> bytes;
    private final BackgroundTask<Boolean> task;
    private List<T> batch = new ArrayList<>();
    private long batchBytes;

    /** Takes a rough measure of an item's bytes, by which it bounds what waits. */
    public BackgroundConsumer(String threadName, ToIntFunction<T> bytes, Consumer<T> consumer) {
        this.bytes = bytes;
        task = new BackgroundTask<>(threadName, () -> drain(consumer));
    }

    @Override
    public void accept(T item) {
        batch.add(item);
        batchBytes += bytes.applyAsInt(item);
        if (batchBytes >= BATCH_BYTES) {
            handOver();
        }
    }

    /** Waits until the consumer has had every item. */
    public void finish() {
        if (!batch.isEmpty()) {
            handOver();
        }
        handOver();
        task.result();
    }

    /** Drops what has not been consumed. */
    @Override
    public void close() {
        task.close();
    }

    private void handOver() {
        try {
            do {
                if (task.isDone()) {
                    task.result();
                }
            } while (!batches.offer(batch, CHECK_EVERY_MS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            throw Workers.interrupted();
        }
        batch = new ArrayList<>(batch.size());
        batchBytes = 0;
    }

    private boolean drain(Consumer<T> consumer) {
        try {
            for (List<T> items = batches.take(); !items.isEmpty(); items = batches.take()) {
                items.forEach(consumer);
            }
            return true;
        } catch (InterruptedException e) {
            throw Workers.interrupted();
        }
    }
}
