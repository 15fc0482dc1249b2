package io.hubdrift.streams;

import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.report.Report;
import io.hubdrift.report.Report.Extent;
import io.hubdrift.report.Reporter;
import io.hubdrift.streams.WindowStore.Tally;
import io.hubdrift.window.ReportSchedule;
import io.hubdrift.window.Windows;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The making of one report. It waits for a seat in the pool, loads the baseline and the window in slices on the stream
 * thread, which alone may touch the store, and hands them over to be ranked.
 */
final class WindowJob implements AutoCloseable {
    /** Most windows rank faster than the stream thread comes round again, so it waits this long for them. */
    private static final Duration PATIENCE = Duration.ofMillis(10);

    private final Stage stage;
    private final int graph;
    private final long index;
    private final WindowStore store;
    private final RankingPool pool;
    private final Reporter.Subject subject;
    private final Tally baseline;
    private final Tally window;

    /** The baseline and then the window. Whoever takes a builder out lets go of its memory. */
    private final Queue<SnapshotBuilder> loaded = new ArrayDeque<>();

    private SnapshotBuilder builder = new SnapshotBuilder();
    private int nextChunk;
    private RankingPool.@Nullable Seat seat;
    private @Nullable Future<Report> report;
    private Budget patience = Budget.of(Duration.ZERO);

    WindowJob(Stage stage, Graphs.Graph graph, long index, WindowStore store, RankingPool pool) {
        this.stage = stage;
        this.graph = graph.number();
        this.index = index;
        this.store = store;
        this.pool = pool;
        baseline = store.tally(graph.number(), index - 1);
        window = store.tally(graph.number(), index);
        Windows windows = stage.settings().timeRules().windows();
        subject = new Reporter.Subject(
                graph.name(),
                Extent.of(windows.startMs(index - 1), windows.startMs(index), baseline.events()),
                Extent.of(windows.startMs(index), windows.endMs(index), window.events()),
                graph.lastReported() == ReportSchedule.NONE);
    }

    long index() {
        return index;
    }

    /** Loads as much as time allows, and says whether it did anything. */
    boolean load(Budget budget) {
        if (report != null) {
            return false;
        }
        if (seat == null) {
            seat = pool.trySeat(baseline, window);
        }
        if (seat == null) {
            return false;
        }
        while (report == null && budget.hasTime()) {
            boolean isBaseline = loaded.isEmpty();
            if (nextChunk < (isBaseline ? baseline : window).chunks()) {
                loadChunk(isBaseline);
            } else {
                finishSnapshot(seat);
            }
        }
        return true;
    }

    /** The report, or null if it is not ready. */
    @Nullable
    Report report() {
        try {
            return report == null ? null : report.get(patience.nanosLeft(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            return null;
        } catch (ExecutionException e) {
            throw new IllegalStateException(
                    "cannot rank the window from " + subject.window().start() + " of graph " + subject.graph(),
                    e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /** Gives up the seat, and stops the ranking if it has begun. */
    @Override
    public void close() {
        if (seat != null) {
            seat.close();
        }
    }

    private void loadChunk(boolean isBaseline) {
        for (Decoder in = store.chunk(graph, isBaseline ? index - 1 : index, nextChunk++); in.hasMore(); ) {
            PackedEvent event = PackedEvent.read(in);
            builder.addGroup(event.members(), event.weight());
            Optional<String> excess = pool.capacity().excess(builder);
            if (excess.isPresent()) {
                String reason = (isBaseline ? "the baseline " : "the window ") + excess.get();
                report = CompletableFuture.completedFuture(
                        stage.settings().reporter().tooLarge(subject, reason));
                builder = new SnapshotBuilder();
                loaded.clear();
                close();
                return;
            }
        }
    }

    private void finishSnapshot(RankingPool.Seat taken) {
        loaded.add(builder);
        builder = new SnapshotBuilder();
        nextChunk = 0;
        if (loaded.size() == 2) {
            report = taken.run(() -> stage.meters().ranking().recordCallable(this::rank));
            patience = Budget.of(PATIENCE);
        }
    }

    private Report rank() {
        Snapshot before = loaded.remove().build();
        Snapshot after = loaded.remove().build();
        return stage.ranker().rank(subject, before, after);
    }
}
