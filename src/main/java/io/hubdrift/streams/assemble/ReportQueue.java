package io.hubdrift.streams.assemble;

import io.hubdrift.base.Deadline;
import io.hubdrift.metrics.AssemblerMeters;
import io.hubdrift.report.Report;
import io.hubdrift.report.WindowResult;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.report.scores.WindowScores;
import io.hubdrift.status.TaskStatus;
import io.hubdrift.streams.codec.ScoresCodec;
import io.hubdrift.streams.codec.ScoresPieces;
import io.hubdrift.streams.store.EventStore;
import io.hubdrift.streams.store.GraphRegistry;
import io.hubdrift.streams.store.GraphRegistry.GraphState;
import io.hubdrift.streams.store.LatestReports;
import io.hubdrift.streams.store.StoredAlertHistory;
import io.hubdrift.streams.task.ProcessorServices;
import io.hubdrift.streams.task.RoutedValue;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.watermark.EventTimeSettings;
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
 * <p>A window is <i>pending</i> when the stored clock has passed it and its graph's stored cursor has not, so a backlog
 * takes no memory and outlives a crash. A report is forwarded and the cursor moved in one transaction. A ranking that
 * is cut short is simply done again.
 *
 * <p>Nothing happens here until the task has consumed a batch, for only then would Kafka fence it if it were replaced.
 * The collectors' heartbeats see to that.
 */
final class ReportQueue implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(5);
    private static final Duration WORK_PER_TICK = Duration.ofMillis(40);
    private static final Duration METER_EVERY = Duration.ofMillis(500);

    private final ProcessorServices services;
    private final ProcessorContext<byte[], RoutedValue> context;
    private final GraphRegistry graphs;
    private final EventStore eventStore;
    private final StoredAlertHistory history;
    private final LatestReports latest;
    private final RankingPool pool;
    private final AssemblerMeters meters;
    private final TimeSteps steps;

    /** The graphs that may have something to do, next first. */
    private final Set<GraphState> turns = new LinkedHashSet<>();

    private final Map<GraphState, ReportJob> jobs = new HashMap<>();
    /** The window of each graph's next report, as far as its events so far tell. */
    private final Map<GraphState, Long> nextWindows = new HashMap<>();

    private final UnrankedGraphs unranked = new UnrankedGraphs();
    private long firstOpenWindow = Long.MIN_VALUE;
    private Deadline untilMetering = Deadline.of(Duration.ZERO);
    private @Nullable Cancellable ticks;

    /** What came of a graph's turn. */
    private enum TurnResult {
        MOVED,
        WAITING,
        FINISHED
    }

    ReportQueue(
            ProcessorServices services,
            ProcessorContext<byte[], RoutedValue> context,
            GraphRegistry graphs,
            EventStore eventStore,
            StoredAlertHistory history,
            LatestReports latest,
            RankingPool pool) {
        this.services = services;
        this.context = context;
        this.graphs = graphs;
        this.eventStore = eventStore;
        this.history = history;
        this.pool = pool;
        this.latest = latest;
        steps = services.settings().timeSettings().steps();
        meters = services.meters().assembler(context.taskId().partition());
        for (GraphState graph : graphs.all()) {
            latest.of(graph).ifPresent(report -> {
                meters.show(report);
                unranked.update(report);
            });
            eventStore.nextWindow(graph).ifPresent(window -> nextWindows.put(graph, window));
        }
    }

    /** The earliest window that any graph has yet to report. */
    OptionalLong nextWindow() {
        return nextWindows.values().stream().mapToLong(Long::longValue).min();
    }

    List<TaskStatus.Unranked> unranked() {
        return unranked.summary();
    }

    void onEvents(GraphState graph, long step) {
        nextWindows.merge(graph, step, Math::min);
    }

    /** Takes the time by which windows have closed, and the time to show. */
    void onEventTime(long timeMs, long shownTimeMs) {
        if (shownTimeMs != EventTimeSettings.NEVER && !untilMetering.hasTime()) {
            untilMetering = Deadline.of(METER_EVERY);
            long pending = jobs.values().stream()
                    .mapToLong(job -> firstOpenWindow - job.index())
                    .sum();
            meters.showProgress(shownTimeMs, pending, services.clock().millis());
        }
        if (timeMs == EventTimeSettings.NEVER || steps.indexOf(timeMs) == firstOpenWindow) {
            return;
        }
        firstOpenWindow = steps.indexOf(timeMs);
        for (GraphState graph : graphs.all()) {
            if (services.layout().assemblerOf(graph.name()) == context.taskId().partition()) {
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
        jobs.values().forEach(ReportJob::close);
        jobs.clear();
        meters.close();
    }

    private void work() {
        Deadline deadline = Deadline.of(WORK_PER_TICK);
        for (int waiting = 0; waiting < turns.size() && deadline.hasTime(); ) {
            GraphState graph = turns.iterator().next();
            turns.remove(graph);
            TurnResult turn = take(graph, deadline);
            if (turn != TurnResult.FINISHED) {
                turns.add(graph);
            }
            waiting = turn == TurnResult.WAITING ? waiting + 1 : 0;
        }
        if (turns.isEmpty() && ticks != null) {
            ticks.cancel();
            ticks = null;
            context.commit();
        }
    }

    private TurnResult take(GraphState graph, Deadline deadline) {
        ReportJob job = jobs.get(graph);
        if (job == null) {
            if (!eventStore.deleteExpired(graph, deadline) || !history.deleteExpired(graph, deadline)) {
                return TurnResult.MOVED;
            }
            OptionalLong next = eventStore.nextWindow(graph);
            next.ifPresentOrElse(window -> nextWindows.put(graph, window), () -> nextWindows.remove(graph));
            if (next.isEmpty() || next.getAsLong() >= firstOpenWindow) {
                return TurnResult.FINISHED;
            }
            job = new ReportJob(services.forRanking(), graph, next.getAsLong(), eventStore, history, pool);
            jobs.put(graph, job);
        }
        if (job.work(deadline)) {
            return TurnResult.MOVED;
        }
        WindowResult result = job.result(deadline);
        if (result == null) {
            return TurnResult.WAITING;
        }
        Report report = result.report();
        byte[] json = ReportJson.writeWithin(report, services.layout().maxReportBytes());
        WindowScores scores = result.scores();
        if (scores != null) {
            ScoresPieces.split(
                            ScoresCodec.write(json, report.alerts(), scores),
                            services.layout().scores().maxPieceBytes())
                    .forEach(piece -> forward(graph, RoutedValue.Route.SCORES, piece));
        }
        forward(graph, RoutedValue.Route.HUBS, json);
        report.alerts().forEach(alert -> forward(graph, RoutedValue.Route.ALERTS, ReportJson.write(alert)));
        job.commit(report);
        latest.put(graph, report);
        unranked.update(report);
        jobs.remove(graph);
        meters.count(report, services.clock().millis());
        services.meters().countReport(report.status());
        return TurnResult.MOVED;
    }

    private void forward(GraphState graph, RoutedValue.Route route, byte[] value) {
        byte[] key = graph.name().getBytes(StandardCharsets.UTF_8);
        context.forward(new Record<>(
                key,
                new RoutedValue(route, value),
                services.clock().millis(),
                services.owner().headers()));
    }
}
