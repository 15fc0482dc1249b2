package io.hubdrift.streams;

import io.hubdrift.event.Weights;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.report.Report;
import io.hubdrift.report.Report.Extent;
import io.hubdrift.report.Reporter;
import io.hubdrift.streams.SnapshotLoader.TooLarge;
import io.hubdrift.window.Steps;
import io.hubdrift.window.Windows;
import java.time.Duration;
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
    private final Place place;
    private final long baselineIndex;
    private final RankingPool pool;
    private final Reporter.Subject subject;
    private final Stretch baseline;
    private final Stretch window;
    private final Tally baselineTally;
    private final Tally windowTally;
    private final ChunkPipe pipe = new ChunkPipe();
    private final @Nullable Compaction compaction;

    private RankingPool.@Nullable Seat seat;
    private @Nullable Future<Report> report;
    private Budget patience = Budget.of(Duration.ZERO);

    WindowJob(Stage stage, Graphs.Graph graph, long index, Archive archive, RankingPool pool) {
        this.stage = stage;
        this.graph = graph;
        this.pool = pool;
        Windows windows = stage.settings().timeRules().windows();
        place = graph.place().after(index);
        baselineIndex = windows.baselineOf(index);
        Windows.Range baselineSteps = windows.range(baselineIndex, place.firstStep());
        Windows.Range windowSteps = windows.range(index, place.firstStep());
        baseline = archive.stretch(graph, baselineSteps);
        window = archive.stretch(graph, windowSteps);
        baselineTally = baseline.tally();
        windowTally = window.tally();
        subject = new Reporter.Subject(
                graph.name(),
                extent(windows.steps(), baselineSteps, baseline),
                extent(windows.steps(), windowSteps, window),
                baselineIndex < place.firstStep());
        compaction = windows.isCumulative() && window.isWorthCompacting()
                ? new Compaction(archive.bases(), graph.number(), index)
                : null;
    }

    /** Takes a seat and moves chunks, as far as time and the ranking thread allow. Says whether it did anything. */
    boolean work(Budget budget) {
        if (seat == null) {
            seat = pool.trySeat(baselineTally, windowTally);
            if (seat == null) {
                return false;
            }
            Snapshot known = graph.snapshotOf(baselineIndex);
            if (known == null) {
                pipe.order(baseline);
            }
            pipe.order(window);
            report = seat.run(() -> stage.meters().ranking().recordCallable(() -> buildAndRank(known)));
            boolean isSmall = baselineTally.ties() + windowTally.ties() <= SMALL_WINDOW_TIES;
            patience = Budget.of(isSmall ? PATIENCE : Duration.ZERO);
        }
        return pipe.fill(budget) || (compaction != null && compaction.store(budget));
    }

    /** The report, or null if it is not ready. */
    @Nullable
    Report report() {
        try {
            Report done = report == null ? null : report.get(patience.nanosLeft(), TimeUnit.NANOSECONDS);
            return compaction == null || compaction.hasCaughtUp() ? done : null;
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

    /** The graph's place once the report is out. */
    Place place() {
        return compaction != null && compaction.isPacked() ? place.compacted(window.events()) : place;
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
            Snapshot before = known != null ? known : build("the baseline", baseline, null);
            Snapshot after = build("the window", window, compaction);
            graph.remember(place.lastReported(), after);
            return stage.ranker().rank(subject, before, after);
        } catch (TooLarge e) {
            return stage.settings().reporter().tooLarge(subject, String.valueOf(e.getMessage()));
        }
    }

    private Snapshot build(String name, Stretch stretch, @Nullable Compaction into)
            throws InterruptedException, TooLarge {
        SnapshotBuilder ties = new SnapshotLoader(name, pipe, pool.capacity()).load(stretch);
        if (into != null) {
            into.pack(ties);
        }
        return stage.settings().format().weights() == Weights.BINARY
                ? ties.build().unweighted()
                : ties.build();
    }

    private static Extent extent(Steps steps, Windows.Range range, Stretch stretch) {
        return Extent.of(steps.startMs(range.first()), steps.endMs(range.last()), stretch.events());
    }
}
