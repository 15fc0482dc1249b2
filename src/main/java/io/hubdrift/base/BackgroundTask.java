package io.hubdrift.base;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Work on a thread of its own. Whatever it throws is thrown to whoever asks for its result, and closing stops it. */
public final class BackgroundTask<T> implements AutoCloseable {
    /** Work that is blocked on standard input cannot be stopped, so closing waits no longer than this. */
    private static final long STOPPING_MS = 1000;

    private final FutureTask<T> task;
    private final Thread thread;

    /** Starts it. */
    public BackgroundTask(String threadName, Supplier<T> work) {
        task = new FutureTask<>(work::get);
        thread = new DaemonThreadFactory(threadName).newThread(task);
        thread.start();
    }

    public boolean isDone() {
        return task.isDone();
    }

    /** Waits for it. */
    public T result() {
        try {
            return task.get();
        } catch (InterruptedException e) {
            throw Workers.interrupted();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        task.cancel(true);
        try {
            thread.join(STOPPING_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
