package io.hubdrift.assemble;

import io.hubdrift.base.Deadline;
import io.hubdrift.base.TerminalText;
import io.hubdrift.base.TooCostlyException;
import io.hubdrift.base.Workers;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.report.Alerter;
import io.hubdrift.report.ClosedWindow;
import io.hubdrift.report.Report;
import io.hubdrift.report.Reporter;
import io.hubdrift.report.WindowResult;
import io.hubdrift.report.scores.ArchivedStep;
import io.hubdrift.report.scores.WindowScores;
import io.hubdrift.store.ChunkPipe;
import io.hubdrift.store.EventStore;
import io.hubdrift.store.GraphRegistry;
import io.hubdrift.store.ReportCursor;
import io.hubdrift.store.StoredAlertHistory;
import io.hubdrift.store.StoredLosses;
import io.hubdrift.store.codec.StepCounts;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.Windows;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The job of loading one closed window from the store and making its report. The assembler's thread, which alone may
 * touch the store, passes the chunks of the baseline, the window and the graph's history through a pipe. A thread of
 * the pool builds the two snapshots, ranks and alerts.
 */
final class ReportJob implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ReportJob.class);
    private static final int MAX_REASON_CHARS = 300;

    private static final int SMALL_WINDOW_TIES = 5000;

    private final AssemblerSettings settings;
    private final PipelineMeters meters;
    private final Duration patienceIfSmall;
    private final GraphRegistry.GraphState graph;
    private final ReportCursor cursor;
    private final ClosedWindow closed;
    private final RankingPool pool;
    private final List<GroupJob> groups;
    private final long lostOffsets;
    private final long baselineLostOffsets;
    private final SnapshotJob snapshots;
    private final StepCounts baselineCounts;
    private final StepCounts windowCounts;
    private final ChunkPipe pipe = new ChunkPipe();
    private final StoredAlertHistory.WindowHistory history;
    private final long previousEndMs;

    private RankingPool.@Nullable Permit permit;
    private @Nullable Future<List<WindowResult>> report;
    private Deadline patience = Deadline.of(Duration.ZERO);

    ReportJob(
            AssemblerSettings settings,
            GraphRegistry.GraphState graph,
            long index,
            List<GroupJob> groups,
            EventStore eventStore,
            StoredAlertHistory histories,
            StoredLosses losses,
            RankingPool pool,
            PipelineMeters meters,
            Duration patienceIfSmall) {
        this.settings = settings;
        this.meters = meters;
        this.patienceIfSmall = patienceIfSmall;
        this.graph = graph;
        this.pool = pool;
        this.groups = groups;
        Windows windows = settings.windows();
        long previous = graph.cursor().lastReported();
        previousEndMs = previous == Windows.NONE
                ? ArchivedStep.NO_EARLIER_REPORT
                : windows.steps().endMs(previous);
        cursor = graph.cursor().after(index);
        closed = new ClosedWindow(graph.name(), index, cursor.firstStep(), windows);
        snapshots = new SnapshotJob(settings, meters, pool.memory(), graph, closed, eventStore, pipe);
        baselineCounts = snapshots.baseline().counts();
        windowCounts = snapshots.window().counts();
        lostOffsets = lostIn(closed.steps(), losses);
        baselineLostOffsets = lostIn(closed.baselineSteps(), losses);
        history = histories.forWindow(graph, index, pipe);
    }

    long index() {
        return cursor.lastReported();
    }

    /** Takes a permit and moves chunks, as far as time and the ranking thread allow. Says whether it did anything. */
    boolean work(Deadline deadline) {
        if (permit == null) {
            RankingPool.Permit taken = pool.tryAcquire(baselineCounts, windowCounts);
            if (taken == null) {
                return false;
            }
            permit = taken;
            Function<HeapLeases.Lease, SnapshotJob.Snapshots> build = snapshots.enqueue(forecasts());
            pipe.enqueue(history.past());
            report = taken.run(() -> meters.ranking().recordCallable(() -> buildAndRank(build, taken)));
            boolean isSmall = baselineCounts.ties() + windowCounts.ties() <= SMALL_WINDOW_TIES;
            patience = Deadline.of(isSmall ? patienceIfSmall : Duration.ZERO);
        }
        return !store(deadline)
                || pipe.fill(deadline)
                || groups.stream().anyMatch(group -> group.pipe().fill(deadline));
    }

    /** The result of the window, unless it is of groups only, and then those of its groups. Null if not ready. */
    @Nullable
    List<WindowResult> results(Deadline deadline) {
        if (report == null || !(report.isDone() || patience.hasTime())) {
            return null;
        }
        try {
            List<WindowResult> done = report.get(patience.nanosLeft(), TimeUnit.NANOSECONDS);
            return store(deadline) ? done : null;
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
    void commit(List<WindowResult> results) {
        int firstOfGroups = results.size() - groups.size();
        IntStream.range(0, groups.size())
                .forEach(group -> groups.get(group)
                        .commit(results.get(firstOfGroups + group).report()));
        snapshots.commit(cursor);
        if (!ranksPeople()) {
            return;
        }
        Report done = results.get(0).report();
        history.commit(done.alerts());
        if (done.core() != null
                && done.core().size() > 0
                && history.standings().graph().windows() == 0
                && index() > cursor.firstStep() + closed.windows().lengthSteps()) {
            LOG.info(
                    "The core of the graph {} is warming up, so nobody joins it or drifts away for four windows.",
                    graph.name());
        }
    }

    /** Gives up the permit, and stops the ranking if it has begun. */
    @Override
    public void close() {
        if (permit != null) {
            permit.close();
        }
    }

    private long lostIn(Windows.StepRange range, StoredLosses losses) {
        TimeSteps steps = settings.windows().steps();
        return losses.offsetsIn(steps.startMs(range.first()), steps.endMs(range.last()));
    }

    private Reporter.ReportSubject subject() {
        return closed.subject(snapshots.baseline().events(), snapshots.windowEvents())
                .missing(index() == settings.closing().partialStep(), lostOffsets, baselineLostOffsets);
    }

    /** Says whether all that the ranking thread has written so far is in the store. */
    private boolean store(Deadline deadline) {
        return snapshots.store(deadline)
                && history.store(deadline)
                && groups.stream().allMatch(group -> group.history().store(deadline));
    }

    /** Makes the report say so, and keeps half-written history from the later windows. */
    private void fail(Throwable cause) {
        LOG.error(
                "The window to {} of the graph {} could not be ranked.",
                history.window().end(),
                graph.name(),
                cause);
        history.discard();
        groups.forEach(group -> group.history().discard());
        snapshots.discard();
        String reason = "the ranking failed with " + TerminalText.cut(cause.toString(), MAX_REASON_CHARS);
        report = CompletableFuture.completedFuture(unranked(Report.Status.FAILED, reason));
    }

    private List<WindowResult> unranked(Report.Status status, String reason) {
        return Stream.concat(
                        Stream.of(subject()).filter(ofPeople -> ranksPeople()),
                        groups.stream().map(group -> group.subject(subject())))
                .map(each -> new WindowResult(
                        settings.reporter().unranked(each, settings.format().tieKind(), status, reason), null))
                .toList();
    }

    private List<WindowResult> buildAndRank(
            Function<HeapLeases.Lease, SnapshotJob.Snapshots> build, RankingPool.Permit taken) {
        try {
            SnapshotJob.Snapshots built = build.apply(taken.lease());
            Snapshot before = built.before();
            Snapshot after = built.after();
            int threads = taken.threadsFor(before, after);
            List<WindowResult> results = new ArrayList<>();
            if (ranksPeople()) {
                Alerter alerter = history.alerter(snapshots.largest(), isIncomplete());
                results.add(withStep(
                        settings.ranker().rank(subject(), before, after, alerter, settings.scores(), threads)));
            }
            groups.forEach(group -> results.add(group.rank(subject(), before, after, isIncomplete(), threads)));
            return results;
        } catch (TooCostlyException e) {
            LOG.warn(
                    "The window to {} of the graph {} is too large: {}.",
                    history.window().end(),
                    graph.name(),
                    e.getMessage());
            return unranked(Report.Status.TOO_LARGE, String.valueOf(e.getMessage()));
        }
    }

    private WindowResult withStep(WindowResult result) {
        WindowScores scores = result.scores();
        return scores == null || settings.scores().maxTies() == 0
                ? result
                : new WindowResult(
                        result.report(),
                        scores.with(new ArchivedStep(
                                settings.windows().steps().startMs(index()), previousEndMs, snapshots.stepTies())));
    }

    /** What a cumulative graph lacks, its baseline soon lacks too, and then that is no fall. */
    private boolean isIncomplete() {
        return subject().window().partial() != null
                || lostOffsets > (closed.windows().isCumulative() ? baselineLostOffsets : 0);
    }

    private boolean ranksPeople() {
        return !settings.format().people().privacy().groupsOnly();
    }

    private boolean forecasts() {
        return ranksPeople()
                && history.window().leavesTrace()
                && settings.alerts().isOn();
    }
}
