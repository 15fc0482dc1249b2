package io.hubdrift.streams.assemble;

import io.hubdrift.base.Budget;
import io.hubdrift.metrics.AssemblerMeters;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.status.TaskStatus;
import io.hubdrift.streams.store.Archive;
import io.hubdrift.streams.store.Graphs;
import io.hubdrift.streams.store.Graphs.Graph;
import io.hubdrift.streams.store.LatestReports;
import io.hubdrift.streams.store.StoredHistory;
import io.hubdrift.streams.task.Output;
import io.hubdrift.streams.task.Stage;
import io.hubdrift.window.Steps;
import io.hubdrift.window.watermark.TimeRules;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Turns closed windows into reports: in window order for each graph, and taking the graphs in turn.
 *
 * <p>A window is <i>pending</i> when the stored clock has passed it and its graph's stored place has not, so a backlog
 * takes no memory and outlives a crash. A report is forwarded and the place moved in one transaction. A ranking that is
 * cut short is simply done again.
 *
 * <p>Nothing happens here until the task has consumed a batch, for only then would Kafka fence it if it were replaced.
 * The collectors' heartbeats see to that.
 */
final class ReportQueue implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(5);
    private static final Duration WORK_PER_TICK = Duration.ofMillis(40);
    private static final Duration METER_EVERY = Duration.ofMillis(500);

    private final Stage stage;
    private final ProcessorContext<byte[], Output> context;
    private final Graphs graphs;
    private final Archive archive;
    private final StoredHistory history;
    private final LatestReports latest;
    private final RankingPool pool;
    private final AssemblerMeters meters;
    private final Steps steps;

    /** The graphs that may have something to do, next first. */
    private final Set<Graph> turns = new LinkedHashSet<>();

    private final Map<Graph, WindowJob> jobs = new HashMap<>();
    /** The window of each graph's next report, as far as its events so far tell. */
    private final Map<Graph, Long> nextWindows = new HashMap<>();

    private final UnrankedGraphs unranked = new UnrankedGraphs();
    private long firstOpenWindow = Long.MIN_VALUE;
    private Budget untilMetering = Budget.of(Duration.ZERO);
    private @Nullable Cancellable ticks;

    /** What came of a graph's turn. */
    private enum Turn {
        MOVED,
        WAITING,
        FINISHED
    }

    ReportQueue(
            Stage stage,
            ProcessorContext<byte[], Output> context,
            Graphs graphs,
            Archive archive,
            StoredHistory history,
            LatestReports latest,
            RankingPool pool) {
        this.stage = stage;
        this.context = context;
        this.graphs = graphs;
        this.archive = archive;
        this.history = history;
        this.pool = pool;
        this.latest = latest;
        steps = stage.settings().timeRules().steps();
        meters = stage.meters().assembler(context.taskId().partition());
        for (Graph graph : graphs.all()) {
            latest.of(graph).ifPresent(report -> {
                meters.show(report);
                unranked.update(report);
            });
            archive.nextWindow(graph).ifPresent(window -> nextWindows.put(graph, window));
        }
    }

    /** The earliest window that any graph has yet to report. */
    OptionalLong nextWindow() {
        return nextWindows.values().stream().mapToLong(Long::longValue).min();
    }

    List<TaskStatus.Unranked> unranked() {
        return unranked.summary();
    }

    void onEvents(Graph graph, long step) {
        nextWindows.merge(graph, step, Math::min);
    }

    /** Takes the time by which windows have closed, and the time to show. */
    void onEventTime(long timeMs, long shownTimeMs) {
        if (shownTimeMs != TimeRules.NEVER && !untilMetering.hasTime()) {
            untilMetering = Budget.of(METER_EVERY);
            long pending = jobs.values().stream()
                    .mapToLong(job -> firstOpenWindow - job.index())
                    .sum();
            meters.showProgress(shownTimeMs, pending, stage.clock().millis());
        }
        if (timeMs == TimeRules.NEVER || steps.indexOf(timeMs) == firstOpenWindow) {
            return;
        }
        firstOpenWindow = steps.indexOf(timeMs);
        for (Graph graph : graphs.all()) {
            if (stage.shape().assemblerOf(graph.name()) == context.taskId().partition()) {
                turns.add(graph);
            }
        }
        if (ticks == null && !turns.isEmpty()) {
            ticks = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, ignored -> work());
        }
    }

    /** Cancels the rankings under way. */
    @Override
    public void close() {
        jobs.values().forEach(WindowJob::close);
        jobs.clear();
        meters.close();
    }

    private void work() {
        Budget budget = Budget.of(WORK_PER_TICK);
        for (int waiting = 0; waiting < turns.size() && budget.hasTime(); ) {
            Graph graph = turns.iterator().next();
            turns.remove(graph);
            Turn turn = take(graph, budget);
            if (turn != Turn.FINISHED) {
                turns.add(graph);
            }
            waiting = turn == Turn.WAITING ? waiting + 1 : 0;
        }
        if (turns.isEmpty() && ticks != null) {
            ticks.cancel();
            ticks = null;
            context.commit();
        }
    }

    private Turn take(Graph graph, Budget budget) {
        WindowJob job = jobs.get(graph);
        if (job == null) {
            if (!archive.sweep(graph, budget) || !history.sweep(graph, budget)) {
                return Turn.MOVED;
            }
            OptionalLong next = archive.nextWindow(graph);
            next.ifPresentOrElse(window -> nextWindows.put(graph, window), () -> nextWindows.remove(graph));
            if (next.isEmpty() || next.getAsLong() >= firstOpenWindow) {
                return Turn.FINISHED;
            }
            job = new WindowJob(stage, graph, next.getAsLong(), archive, history, pool);
            jobs.put(graph, job);
        }
        if (job.work(budget)) {
            return Turn.MOVED;
        }
        Report report = job.report(budget);
        if (report == null) {
            return Turn.WAITING;
        }
        forward(
                graph,
                Output.Route.HUBS,
                ReportJson.writeWithin(report, stage.shape().maxReportBytes()));
        report.alerts().forEach(alert -> forward(graph, Output.Route.ALERTS, ReportJson.write(alert)));
        job.commit(report);
        latest.put(graph, report);
        unranked.update(report);
        jobs.remove(graph);
        meters.count(report, stage.clock().millis());
        stage.meters().countReport(report.status());
        return Turn.MOVED;
    }

    private void forward(Graph graph, Output.Route route, byte[] json) {
        byte[] key = graph.name().getBytes(StandardCharsets.UTF_8);
        context.forward(new Record<>(
                key,
                new Output(route, json),
                stage.clock().millis(),
                stage.owner().headers()));
    }
}
