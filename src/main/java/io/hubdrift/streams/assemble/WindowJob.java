package io.hubdrift.streams.assemble;

import io.hubdrift.base.Budget;
import io.hubdrift.base.TerminalText;
import io.hubdrift.base.TooCostly;
import io.hubdrift.base.Workers;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.report.ClosedWindow;
import io.hubdrift.report.Report;
import io.hubdrift.report.Reporter;
import io.hubdrift.streams.assemble.SnapshotLoader.TooLarge;
import io.hubdrift.streams.codec.Tally;
import io.hubdrift.streams.store.Archive;
import io.hubdrift.streams.store.ChunkPipe;
import io.hubdrift.streams.store.ChunkWriter;
import io.hubdrift.streams.store.Compaction;
import io.hubdrift.streams.store.Graphs;
import io.hubdrift.streams.store.Place;
import io.hubdrift.streams.store.StoredHistory;
import io.hubdrift.streams.store.Stretch;
import io.hubdrift.streams.task.Stage;
import io.hubdrift.window.Windows;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The making of one report. The stream thread, which alone may touch the store, passes the chunks of the baseline, the
 * window and the graph's history through a pipe. A thread of the pool builds the two snapshots, ranks and alerts.
 */
final class WindowJob implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WindowJob.class);
    private static final int MAX_REASON_CHARS = 300;

    /** A small window ranks faster than the stream thread comes round again, so it waits this long for one. */
    private static final Duration PATIENCE = Duration.ofMillis(10);

    private static final int SMALL_WINDOW_TIES = 5000;

    private final Stage stage;
    private final Graphs.Graph graph;
    private final Place place;
    private final long baselineIndex;
    private final RankingPool pool;
    private final Reporter.Subject subject;
    private final Stretch baseline;
    private final Stretch window;
    private final Tally baselineTally;
    private final Tally windowTally;
    private final ChunkPipe pipe = new ChunkPipe();
    private final StoredHistory.Visit history;
    private final @Nullable ChunkWriter newBase;

    private RankingPool.@Nullable Seat seat;
    private @Nullable Future<Report> report;
    private volatile boolean isCompacted;
    private Budget patience = Budget.of(Duration.ZERO);

    WindowJob(Stage stage, Graphs.Graph graph, long index, Archive archive, StoredHistory histories, RankingPool pool) {
        this.stage = stage;
        this.graph = graph;
        this.pool = pool;
        Windows windows = stage.settings().timeRules().windows();
        place = graph.place().after(index);
        ClosedWindow closed = new ClosedWindow(graph.name(), index, place.firstStep(), windows);
        baselineIndex = closed.baselineIndex();
        baseline = archive.stretch(graph, closed.baselineSteps());
        window = archive.stretch(graph, closed.steps());
        baselineTally = baseline.tally();
        windowTally = window.tally();
        subject = closed.subject(baseline.events(), window.events());
        history = histories.visit(graph, index, pipe);
        newBase = windows.isCumulative() && window.isWorthCompacting()
                ? new ChunkWriter(archive.bases(), graph.number(), index)
                : null;
    }

    long index() {
        return place.lastReported();
    }

    /** Takes a seat and moves chunks, as far as time and the ranking thread allow. Says whether it did anything. */
    boolean work(Budget budget) {
        if (seat == null) {
            RankingPool.Seat taken = pool.trySeat(baselineTally, windowTally);
            if (taken == null) {
                return false;
            }
            seat = taken;
            Snapshot known = graph.snapshotOf(baselineIndex);
            if (known == null) {
                pipe.order(baseline.parts());
            }
            pipe.order(window.parts());
            pipe.order(history.past());
            report = taken.run(() -> stage.meters().ranking().recordCallable(() -> buildAndRank(known, taken)));
            boolean isSmall = baselineTally.ties() + windowTally.ties() <= SMALL_WINDOW_TIES;
            patience = Budget.of(isSmall ? PATIENCE : Duration.ZERO);
        }
        return !store(budget) || pipe.fill(budget);
    }

    /** The report, or null if it is not ready. */
    @Nullable
    Report report(Budget budget) {
        try {
            Report done = report == null ? null : report.get(patience.nanosLeft(), TimeUnit.NANOSECONDS);
            return store(budget) ? done : null;
        } catch (TimeoutException e) {
            return null;
        } catch (ExecutionException e) {
            if (pool.isClosed()) {
                return null; // It was stopped, and the next start does it again.
            }
            fail(Objects.requireNonNullElse(e.getCause(), e));
            return null;
        } catch (InterruptedException e) {
            throw Workers.interrupted();
        }
    }

    /** Moves the graph on. Call as the report goes out, in the same transaction. */
    void commit(Report done) {
        graph.moveTo(isCompacted ? place.compacted(window.events()) : place);
        history.commit(done.alerts());
    }

    /** Gives up the seat, and stops the ranking if it has begun. */
    @Override
    public void close() {
        if (seat != null) {
            seat.close();
        }
    }

    /** Says whether all that the ranking thread has written so far is in the store. */
    private boolean store(Budget budget) {
        return (newBase == null || newBase.store(budget)) && history.writer().store(budget);
    }

    /** Makes the report say so, and keeps half-written history from the later windows. */
    private void fail(Throwable cause) {
        LOG.error(
                "The window to {} of the graph {} could not be ranked.",
                subject.window().end(),
                subject.graph(),
                cause);
        history.writer().discard();
        if (newBase != null && !isCompacted) {
            newBase.discard();
        }
        String reason = "the ranking failed with " + TerminalText.cut(cause.toString(), MAX_REASON_CHARS);
        report = CompletableFuture.completedFuture(
                stage.settings().reporter().unranked(subject, Report.Status.FAILED, reason));
    }

    private Report buildAndRank(@Nullable Snapshot known, RankingPool.Seat taken) {
        try {
            HeapLeases.Lease heap = taken.lease();
            Snapshot before = known != null ? known : build("the baseline", baseline, null, heap::growTo);
            long beforeBytes = pool.capacity().bytesFor(before, 1);
            Snapshot after = build("the window", window, newBase, bytes -> heap.growTo(beforeBytes + bytes));
            graph.remember(place.lastReported(), after);
            return stage.ranker().rank(subject, before, after, history.alerter(), taken.threadsFor(before, after));
        } catch (TooLarge | TooCostly e) {
            LOG.warn(
                    "The window to {} of the graph {} is too large: {}.",
                    subject.window().end(),
                    subject.graph(),
                    e.getMessage());
            return stage.settings()
                    .reporter()
                    .unranked(subject, Report.Status.TOO_LARGE, String.valueOf(e.getMessage()));
        }
    }

    private Snapshot build(String name, Stretch stretch, @Nullable ChunkWriter base, LongConsumer reserve)
            throws TooLarge {
        SnapshotBuilder ties = new SnapshotLoader(name, pipe, pool.capacity(), reserve).load(stretch);
        if (base != null) {
            Compaction.write(ties, base);
            isCompacted = true;
        }
        return ties.build(stage.settings().format().weights().isBinary());
    }
}
