package io.hubdrift.base;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks in parallel, on threads of which the caller is the first. Interrupting the caller stops them all.
 */
public final class Workers {
    /** One task, on the thread with this number. */
    @FunctionalInterface
    public interface Task {
        void run(int thread, int task);
    }

    private Workers() {}

    public static void run(int threads, int tasks, Task task) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        List<Thread> others = new ArrayList<>();
        try {
            for (int number = 1; number < Math.min(threads, tasks); number++) {
                int thread = number;
                Thread other = new Thread(() -> drain(thread, tasks, next, task), "hubdrift-search");
                other.setDaemon(true);
                other.setUncaughtExceptionHandler((failed, e) -> failure.compareAndSet(null, e));
                other.start();
                others.add(other);
            }
            drain(0, tasks, next, task);
            for (Thread other : others) {
                other.join();
            }
        } catch (InterruptedException e) {
            throw interrupted();
        } finally {
            others.forEach(Thread::interrupt);
        }
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Gives each thread a worker of its own when it takes its first task, and returns them all. */
    public static <W> List<W> run(int threads, int tasks, Supplier<W> newWorker, ObjIntConsumer<W> task) {
        return run(threads, tasks, newWorker, task, more -> {});
    }

    /** The same, and tells a listener on the calling thread how many more tasks are done or under way. */
    public static <W> List<W> run(
            int threads, int tasks, Supplier<W> newWorker, ObjIntConsumer<W> task, IntConsumer listener) {
        AtomicReferenceArray<W> workers = new AtomicReferenceArray<>(threads);
        int[] told = {0};
        run(threads, tasks, (thread, number) -> {
            if (workers.get(thread) == null) {
                workers.set(thread, newWorker.get());
            }
            task.accept(workers.get(thread), number);
            if (thread == 0) {
                listener.accept(number + 1 - told[0]);
                told[0] = number + 1;
            }
        });
        return IntStream.range(0, threads)
                .mapToObj(workers::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The result for each of some items, in their order. */
    public static <T, R> List<R> map(int threads, List<T> items, Function<T, R> work) {
        AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
        run(threads, items.size(), (thread, item) -> results.set(item, work.apply(items.get(item))));
        return IntStream.range(0, items.size()).mapToObj(results::get).toList();
    }

    /** What to throw on catching an {@link InterruptedException}. The thread stays interrupted. */
    public static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException("the work was cancelled");
    }

    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw interrupted();
        }
    }

    private static void drain(int thread, int tasks, AtomicInteger next, Task task) {
        for (int number = next.getAndIncrement(); number < tasks; number = next.getAndIncrement()) {
            stopIfInterrupted();
            task.run(thread, number);
        }
    }
}
