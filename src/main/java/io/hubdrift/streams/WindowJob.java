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
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The making of one report. The stream thread, which alone may touch the store, passes the chunks of the baseline and
 * the window through a pipe. A thread of the pool builds the two snapshots from them, and ranks.
 */
final class WindowJob implements AutoCloseable {
    /** A small window ranks faster than the stream thread comes round again, so it waits this long for one. */
    private static final Duration PATIENCE = Duration.ofMillis(10);

    private static final int SMALL_WINDOW_TIES = 5000;

    private final Stage stage;
    private final Graphs.Graph graph;
    private final long index;
    private final WindowStore store;
    private final RankingPool pool;
    private final Reporter.Subject subject;
    private final Tally baseline;
    private final Tally window;
    private final ChunkPipe pipe = new ChunkPipe();

    private int chunksPassed;
    private RankingPool.@Nullable Seat seat;
    private @Nullable Future<Report> report;
    private Budget patience = Budget.of(Duration.ZERO);

    /** A snapshot has outgrown the capacity. */
    private static final class TooLarge extends Exception {
        private static final long serialVersionUID = 1;

        TooLarge(String reason) {
            super(reason);
        }
    }

    WindowJob(Stage stage, Graphs.Graph graph, long index, WindowStore store, RankingPool pool) {
        this.stage = stage;
        this.graph = graph;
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

    /** Takes a seat and passes chunks, as far as time and the pipe allow. Says whether it did anything. */
    boolean load(Budget budget) {
        int before = chunksPassed;
        if (seat == null) {
            seat = pool.trySeat(baseline, window);
            if (seat == null) {
                return false;
            }
            Snapshot known = graph.snapshotOf(index - 1);
            chunksPassed = known == null ? 0 : baseline.chunks();
            report = seat.run(() -> stage.meters().ranking().recordCallable(() -> buildAndRank(known)));
            patience = Budget.of(baseline.ties() + window.ties() <= SMALL_WINDOW_TIES ? PATIENCE : Duration.ZERO);
        }
        for (;
                chunksPassed < baseline.chunks() + window.chunks() && pipe.hasRoom() && budget.hasTime();
                chunksPassed++) {
            pipe.put(
                    chunksPassed < baseline.chunks()
                            ? store.chunk(graph.number(), index - 1, chunksPassed)
                            : store.chunk(graph.number(), index, chunksPassed - baseline.chunks()));
        }
        return chunksPassed > before;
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

    private Report buildAndRank(@Nullable Snapshot known) throws InterruptedException {
        try {
            Snapshot before = known != null ? known : build("the baseline", baseline);
            Snapshot after = build("the window", window);
            graph.remember(index, after);
            return stage.ranker().rank(subject, before, after);
        } catch (TooLarge e) {
            return stage.settings().reporter().tooLarge(subject, String.valueOf(e.getMessage()));
        }
    }

    private Snapshot build(String name, Tally tally) throws InterruptedException, TooLarge {
        SnapshotBuilder builder = new SnapshotBuilder();
        for (int chunk = 0; chunk < tally.chunks(); chunk++) {
            for (Decoder in = new Decoder(pipe.take()); in.hasMore(); ) {
                PackedEvent event = PackedEvent.read(in);
                builder.addGroup(event.members(), event.weight());
                Optional<String> excess = pool.capacity().excess(builder);
                if (excess.isPresent()) {
                    throw new TooLarge(name + " " + excess.get());
                }
            }
        }
        return builder.build();
    }
}
