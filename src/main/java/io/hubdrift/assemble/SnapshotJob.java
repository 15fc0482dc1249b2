package io.hubdrift.assemble;

import io.hubdrift.base.Deadline;
import io.hubdrift.base.Phrases;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.EventTotals;
import io.hubdrift.graph.LargestEvents;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.StepTies;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.report.ClosedWindow;
import io.hubdrift.store.ChunkPipe;
import io.hubdrift.store.ChunkWriter;
import io.hubdrift.store.CumulativeCompaction;
import io.hubdrift.store.EventStore;
import io.hubdrift.store.GraphRegistry;
import io.hubdrift.store.ReportCursor;
import io.hubdrift.store.StoredSnapshot;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The part of a {@link ReportJob} that builds the snapshots of a window and its baseline. The assembler's thread plans
 * what to read from the store, and the ranking thread builds them from the chunks that come through the pipe.
 */
final class SnapshotJob {
    private static final Logger LOG = LoggerFactory.getLogger(SnapshotJob.class);

    private final AssemblerSettings settings;
    private final PipelineMeters meters;
    private final RankingMemory memory;
    private final GraphRegistry.GraphState graph;
    private final ClosedWindow closed;
    private final EventStore eventStore;
    private final ChunkPipe pipe;
    private final StoredSnapshot baseline;
    private final StoredSnapshot window;
    private final @Nullable ChunkWriter newBase;
    private final LargestEvents largest = new LargestEvents();

    private volatile boolean isCompacted;
    /** Among the events of the last step. They are known once the window is loaded. */
    private volatile long repeats;
    /** Those of the last step, on the ranking thread. */
    private @Nullable StepTies stepTies;

    /** That of the baseline, and that of the window. */
    record Snapshots(Snapshot before, Snapshot after) {}

    SnapshotJob(
            AssemblerSettings settings,
            PipelineMeters meters,
            RankingMemory memory,
            GraphRegistry.GraphState graph,
            ClosedWindow closed,
            EventStore eventStore,
            ChunkPipe pipe) {
        this.settings = settings;
        this.meters = meters;
        this.memory = memory;
        this.graph = graph;
        this.closed = closed;
        this.eventStore = eventStore;
        this.pipe = pipe;
        baseline = eventStore.snapshot(graph, closed.baselineSteps());
        window = eventStore.snapshot(graph, closed.steps());
        newBase = closed.windows().isCumulative() && window.isWorthCompacting()
                ? new ChunkWriter(eventStore.bases(), graph.number(), closed.index())
                : null;
    }

    StoredSnapshot baseline() {
        return baseline;
    }

    StoredSnapshot window() {
        return window;
    }

    /**
     * Queues the chunks that the snapshots need, and gives the work that builds them on the ranking thread.
     *
     * @param forecasts whether the window's {@linkplain #largest largest events} are wanted
     */
    Function<HeapLeases.Lease, Snapshots> enqueue(boolean forecasts) {
        Snapshot known = graph.cache().snapshotOf(closed.baselineIndex());
        if (known == null) {
            pipe.enqueue(LoadPlan.fromNothing(baseline).parts(memory));
        }
        // A sliding window that forecasts rises must see all its events, and not only those of its last step.
        LoadPlan plan = forecasts && closed.windows().lengthSteps() > 1
                ? LoadPlan.fromNothing(window)
                : LoadPlan.of(closed, window, graph, eventStore, memory);
        pipe.enqueue(plan.parts(memory));
        return heap -> {
            Snapshot before = known != null ? known : buildBaseline(heap::growTo);
            long beforeBytes = memory.bytesFor(before, before.nodeCount(), 1);
            return new Snapshots(before, buildWindow(plan, forecasts, bytes -> heap.growTo(beforeBytes + bytes)));
        };
    }

    LargestEvents largest() {
        return largest;
    }

    @Nullable
    StepTies stepTies() {
        return stepTies;
    }

    EventTotals windowEvents() {
        return window.events().plus(new EventTotals(0, repeats, 0));
    }

    /** Says whether all of a new base that has been written so far is in the store. */
    boolean store(Deadline deadline) {
        return newBase == null || newBase.store(deadline);
    }

    /** Moves the graph on to this cursor. */
    void commit(ReportCursor cursor) {
        graph.moveTo(isCompacted ? cursor.compacted(windowEvents()) : cursor);
        eventStore.setRepeats(graph, closed.index(), repeats);
    }

    /** Drops a new base that is only half written. */
    void discard() {
        if (newBase != null && !isCompacted) {
            newBase.discard();
        }
    }

    private Snapshot buildBaseline(LongConsumer reserve) {
        SnapshotBuilder ties = new SnapshotBuilder(settings.format().tieKind());
        new SnapshotLoader("the baseline", ties, pipe, settings, memory, reserve)
                .load(LoadPlan.fromNothing(baseline), closed.index(), step -> null, 0);
        return build(ties);
    }

    private Snapshot buildWindow(LoadPlan plan, boolean forecasts, LongConsumer reserve) {
        SnapshotBuilder ties = Objects.requireNonNullElseGet(
                plan.start(), () -> new SnapshotBuilder(settings.format().tieKind()));
        long firstStep = closed.index() - closed.windows().lengthSteps() + 1;
        // Each step is the last of one window, so that is where its vias and repeats are counted.
        SnapshotLoader.LastStep last = new SnapshotLoader("the window", ties, pipe, settings, memory, reserve)
                .load(plan, closed.index(), step -> forecasts && step >= firstStep ? largest : null, (int) Math.min(
                        settings.format().people().privacy().groupsOnly()
                                ? 0
                                : settings.scores().maxTies(),
                        memory.budget().archivedTies()));
        stepTies = last.ties();
        repeats = last.repeats();
        warnOfVias(last.oversizedVias());
        if (newBase != null) {
            CumulativeCompaction.write(ties, newBase);
            isCompacted = true;
        }
        Snapshot built = build(ties);
        if (LoadPlan.isWorthKeeping(ties, built, closed.windows(), memory)) {
            graph.cache().put(closed.index(), ties);
        }
        // Each window is the baseline of the one a lag later, so that many wait at a time.
        long lag = closed.index() - closed.baselineIndex();
        if (lag == 1 || memory.isFarBelowLimit(lag * built.heapBytes())) {
            graph.cache().put(closed.index(), built, closed.baselineIndex() + 1);
        }
        return built;
    }

    private Snapshot build(SnapshotBuilder ties) {
        return ties.build(settings.format().weights().isBinary());
    }

    private void warnOfVias(List<String> oversized) {
        if (!oversized.isEmpty()) {
            meters.countOversizedVias(oversized.size());
            LOG.warn(
                    "The window to {} of the graph {} leaves out {} with more than {} members "
                            + "(--max-members), such as {}.",
                    Instant.ofEpochMilli(closed.windows().steps().endMs(closed.index())),
                    closed.graph(),
                    Phrases.count(oversized.size(), "via"),
                    settings.format().limits().members(),
                    BadRecordException.quote(oversized.get(0)));
        }
    }
}
