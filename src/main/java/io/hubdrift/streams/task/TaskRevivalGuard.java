package io.hubdrift.streams.task;

import java.util.Map;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.StoreBuilder;

/**
 * A store that holds nothing, and stops the stream if Kafka Streams opens it again for a task that has already run.
 *
 * <p>When a commit times out, Kafka Streams 4.4.0 wipes the task's stores and <i>revives</i> it. But the producer
 * refuses to abort, so the task keeps the changelog offsets that it last wrote. If it is then closed before it has been
 * restored, it saves those offsets in its empty stores, which pass for restored ever after. Opening the stores is the
 * first thing that a revived task does, and a new run has no such memory.
 */
public final class TaskRevivalGuard implements StateStore {
    private final String name;
    private volatile boolean hasRun;
    private volatile boolean isOpen;

    /** Thrown to end a run that a new one will get past. */
    public static final class TaskRevivedException extends IllegalStateException {
        private static final long serialVersionUID = 1;

        private TaskRevivedException(String task) {
            super("task " + task + " lost its stores");
        }
    }

    /** Builds a guard. Each stage needs a guard of its own name, as a shared store would join their tasks. */
    public record GuardBuilder(String name) implements StoreBuilder<TaskRevivalGuard> {
        @Override
        public TaskRevivalGuard build() {
            return new TaskRevivalGuard(name);
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public GuardBuilder withCachingEnabled() {
            return this;
        }

        @Override
        public GuardBuilder withCachingDisabled() {
            return this;
        }

        @Override
        public GuardBuilder withLoggingEnabled(Map<String, String> config) {
            return this;
        }

        @Override
        public GuardBuilder withLoggingDisabled() {
            return this;
        }
    }

    private TaskRevivalGuard(String name) {
        this.name = name;
    }

    /** Call when a processor starts. Until then a revival is harmless, and is how stores are mended after a crash. */
    public static void arm(ProcessingContext context, String name) {
        context.<TaskRevivalGuard>getStateStore(name).hasRun = true;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        if (hasRun) {
            throw new TaskRevivedException(context.taskId().toString());
        }
        context.register(root, (key, value) -> {});
        isOpen = true;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return isOpen;
    }

    @Override
    public void close() {
        isOpen = false;
    }
}
