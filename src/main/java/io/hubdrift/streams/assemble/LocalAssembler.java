package io.hubdrift.streams.assemble;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Deadline;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.event.Watermark;
import io.hubdrift.history.HistoryEntry;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.report.WindowResult;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.streams.codec.ByteSlice;
import io.hubdrift.streams.codec.PackedEvent;
import io.hubdrift.streams.store.EventStore;
import io.hubdrift.streams.store.GraphRegistry;
import io.hubdrift.streams.store.SpillingStore;
import io.hubdrift.streams.store.StoredAlertHistory;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.streams.task.RankingServices;
import io.hubdrift.streams.task.ScoresTopic;
import io.hubdrift.streams.task.WindowRanker;
import io.hubdrift.window.TimeSteps;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Does an assembler's work without Kafka, for messages that come in time order. It has the same stores and the same
 * {@link ReportJob}, so it gives the same bytes. Reports come one at a time, by window and then by graph.
 */
public final class LocalAssembler implements AutoCloseable {
    private static final Duration WORK_AT_ONCE = Duration.ofMillis(100);
    private static final long WAIT_NANOS = 200_000;
    private static final int BATCH_EVENTS = 4096;
    private static final int SHARE_OF_HEAP = 32;

    private final RankingServices services;
    private final Consumer<HistoryEntry> reader;
    private final Runnable stopCheck;
    private final TimeSteps steps;
    private final SpillingStore store;
    private final GraphRegistry graphs;
    private final EventStore eventStore;
    private final StoredAlertHistory history;
    private final RankingPool pool;

    /** The next window of each graph that has one, as far as its events so far tell. */
    private final Map<GraphRegistry.GraphState, Long> nextWindows = new HashMap<>();

    private final NavigableSet<GraphRegistry.GraphState> turns =
            new TreeSet<>(Comparator.comparingLong(this::nextWindow).thenComparing(GraphRegistry.GraphState::name));

    private long firstOpenWindow = Long.MIN_VALUE;
    private long events;

    /** The window that is being ranked while the next one's events are stored. */
    private @Nullable RunningJob ranking;

    private record RunningJob(GraphRegistry.GraphState graph, ReportJob job) {}

    /**
     * Starts with no events.
     *
     * @param spillFile for the events that the heap has no room for
     * @param stopCheck is run often while a window is ranked, and may throw to end the work
     */
    public LocalAssembler(
            PipelineSettings settings, Path spillFile, Consumer<HistoryEntry> reader, Runnable stopCheck) {
        this.reader = reader;
        this.stopCheck = stopCheck;
        services = new RankingServices(
                settings,
                WindowRanker.of(settings.reporter()),
                settings.scoreSettings(),
                new PipelineMeters(new CompositeMeterRegistry()));
        steps = settings.timeSettings().steps();
        store = new SpillingStore(spillFile, Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP);
        graphs = new GraphRegistry(store, settings.limits().graphs());
        eventStore = new EventStore(store, settings.timeSettings().windows(), 1);
        history = new StoredAlertHistory(store, settings);
        pool = new RankingPool(RankingMemory.ofThisProcess(
                settings.maxTies(), settings.reporter().settings()));
    }

    /**
     * Ranks the windows that ended by the message's time, and then stores it if it is an event. The last of those
     * reports may come with a later message. After a watermark, all have come.
     */
    public void add(Message message) {
        long step = steps.indexOf(message.timeMs());
        if (step < firstOpenWindow) {
            throw new IllegalArgumentException("the messages are not in time order");
        }
        if (step > firstOpenWindow) {
            firstOpenWindow = step;
            eventStore.buffer().endBatch();
            eventStore.buffer().flushBefore(step);
            reportClosedWindows();
        }
        if (message instanceof Watermark) {
            finishRanking().ifPresent(this::publish);
        }
        if (message instanceof Event event && !event.hasNoTies()) {
            store(event);
            event.ending().ifPresent(this::store);
            Optional.ofNullable(event.replaced()).ifPresent(this::store);
        }
    }

    @Override
    public void close() {
        Optional.ofNullable(ranking).ifPresent(last -> last.job().close());
        pool.close();
        store.close();
    }

    private void store(Event event) {
        GraphRegistry.GraphState graph = graphs.admit(event.graph());
        if (graph == null) {
            throw new BadInputException(String.valueOf(
                    services.settings().limits().tooManyGraphs(event.graph()).getMessage()));
        }
        long step = steps.indexOf(event.timeMs());
        if (eventStore
                        .buffer()
                        .add(
                                graph.number(),
                                step,
                                event.timeMs() - steps.startMs(step),
                                ByteSlice.of(PackedEvent.of(event).toBytes()))
                && step < nextWindow(graph)) {
            turns.remove(graph);
            queue(graph, step);
        }
        if (++events % BATCH_EVENTS == 0) {
            eventStore.buffer().endBatch();
            Optional.ofNullable(ranking).ifPresent(last -> last.job().work(Deadline.of(WORK_AT_ONCE)));
        }
    }

    /** Each report is written out while the next window is ranked. The last window is left running. */
    private void reportClosedWindows() {
        for (Optional<WindowResult> done = finishRanking(); ; done = finishRanking()) {
            if (!turns.isEmpty() && nextWindow(turns.first()) < firstOpenWindow) {
                GraphRegistry.GraphState graph = Objects.requireNonNull(turns.pollFirst());
                ReportJob job = new ReportJob(services, graph, nextWindow(graph), eventStore, history, pool);
                ranking = new RunningJob(graph, job);
                job.work(Deadline.of(WORK_AT_ONCE));
            }
            done.ifPresent(this::publish);
            // A graph that is more than one window behind may have another closed window.
            boolean isBehind = ranking != null && ranking.job().index() + 1 < firstOpenWindow;
            if (!isBehind && (turns.isEmpty() || nextWindow(turns.first()) >= firstOpenWindow)) {
                return;
            }
        }
    }

    /** Waits for the ranking under way, if there is one, and moves its graph on. */
    private Optional<WindowResult> finishRanking() {
        if (ranking == null) {
            return Optional.empty();
        }
        GraphRegistry.GraphState graph = ranking.graph();
        WindowResult result = null;
        try (ReportJob job = ranking.job()) {
            while (result == null) {
                stopCheck.run();
                Deadline deadline = Deadline.of(WORK_AT_ONCE);
                if (!job.work(deadline) && (result = job.result(deadline)) == null) {
                    LockSupport.parkNanos(WAIT_NANOS);
                }
            }
            job.commit(result.report());
        }
        ranking = null;
        while (!eventStore.deleteExpired(graph, Deadline.of(WORK_AT_ONCE))
                || !history.deleteExpired(graph, Deadline.of(WORK_AT_ONCE))) {
            stopCheck.run();
        }
        nextWindows.remove(graph);
        eventStore.nextWindow(graph).ifPresent(window -> queue(graph, window));
        return Optional.of(result);
    }

    private void publish(WindowResult result) {
        byte[] json = ReportJson.writeWithin(
                result.report(), ScoresTopic.maxValueBytes(Integer.MAX_VALUE, services.settings()));
        reader.accept(
                new HistoryEntry(json, ReportJson.read(json), result.report().alerts(), result.scores()));
    }

    private void queue(GraphRegistry.GraphState graph, long window) {
        nextWindows.put(graph, window);
        turns.add(graph);
    }

    private long nextWindow(GraphRegistry.GraphState graph) {
        return nextWindows.getOrDefault(graph, Long.MAX_VALUE);
    }
}
