package io.hubdrift.streams.assemble;

import io.hubdrift.metrics.PipelineMeters.Outcome;
import io.hubdrift.status.rejection.RejectionSummary;
import io.hubdrift.streams.codec.Batch;
import io.hubdrift.streams.codec.Decoder;
import io.hubdrift.streams.codec.Entry;
import io.hubdrift.streams.store.Archive;
import io.hubdrift.streams.store.Graphs;
import io.hubdrift.streams.store.LatestReports;
import io.hubdrift.streams.store.StoredClock;
import io.hubdrift.streams.store.StoredHistory;
import io.hubdrift.streams.store.StoredSettings;
import io.hubdrift.streams.store.StoredStatus;
import io.hubdrift.streams.task.Names;
import io.hubdrift.streams.task.Output;
import io.hubdrift.streams.task.Rejections;
import io.hubdrift.streams.task.RevivalGuard;
import io.hubdrift.streams.task.Stage;
import io.hubdrift.window.Steps;
import io.hubdrift.window.watermark.LateEventRule;
import io.hubdrift.window.watermark.TimeRules;
import java.util.Objects;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The second stage, for a share of the graphs. It files the events of each batch under their steps, then moves the
 * event clock, and leaves the windows that this closes to the {@link ReportQueue}.
 */
public final class Assembler implements Processor<byte[], Output, byte[], Output> {
    private final Stage stage;
    private final RankingPool pool;

    private final Steps steps;

    private StoredSettings storedSettings;
    private StoredClock clock;
    private Graphs graphs;
    private Archive archive;
    private Rejections rejections;
    private StatusPublisher status;
    private @Nullable ReportQueue reports;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything but close.
    public Assembler(Stage stage, RankingPool pool) {
        this.stage = stage;
        this.pool = pool;
        steps = stage.settings().timeRules().steps();
    }

    @Override
    public void init(ProcessorContext<byte[], Output> context) {
        RevivalGuard.arm(context, Names.ASSEMBLER_GUARD);
        KeyValueStore<Bytes, byte[]> state = context.getStateStore(Names.WINDOWS);
        KeyValueStore<Bytes, byte[]> settings = context.getStateStore(Names.SETTINGS);
        storedSettings = new StoredSettings(settings, stage.settings());
        clock = new StoredClock(state, stage.settings().timeRules(), stage.shape());
        graphs = new Graphs(state, stage.settings().limits().graphs());
        archive = new Archive(
                state, stage.settings().timeRules().windows(), stage.shape().assemblers());
        rejections = new Rejections(stage, context);
        reports = new ReportQueue(
                stage,
                context,
                graphs,
                archive,
                new StoredHistory(state, stage.settings()),
                new LatestReports(state),
                pool);
        status = new StatusPublisher(
                stage, context.taskId().partition(), new StoredStatus(state, settings), clock, reports);
    }

    @Override
    public void process(Record<byte[], Output> record) {
        Batch batch = Batch.read(record.value().value());
        StoredClock.Turn turn = clock.turnOf(batch);
        if (turn == StoredClock.Turn.EARLIER) {
            return;
        }
        ReportQueue queue = Objects.requireNonNull(reports);
        if (turn == StoredClock.Turn.NEXT) {
            file(batch, queue);
        }
        clock.update(batch);
        if (clock.timeMs() != TimeRules.NEVER) {
            archive.buffer().flushBefore(steps.indexOf(clock.timeMs()));
        }
        queue.onEventTime(clock.timeMs(), clock.shownTimeMs());
        status.publishIfDue();
    }

    @Override
    public void close() {
        if (reports != null) {
            reports.close();
        }
    }

    private void file(Batch batch, ReportQueue queue) {
        if (!batch.newGraphs().isEmpty()) {
            storedSettings.pin();
            batch.newGraphs().forEach(graphs::admit);
        }

        long used = 0;
        RejectionSummary rejected = RejectionSummary.NONE;
        for (Decoder in = new Decoder(batch.entries()); in.hasMore(); ) {
            Entry entry = Entry.read(in, batch.partition());
            Graphs.Graph graph = graphs.admit(entry.graph());
            if (graph == null) {
                rejected = rejections.reject(
                        entry.origin(), stage.settings().limits().tooManyGraphs(entry.graph()), rejected);
            } else if (LateEventRule.isLate(steps, entry.timeMs(), clock.timeMs())) {
                rejected = rejected.plus(rejections.rejectBehindClock(entry.origin(), entry.timeMs(), clock.timeMs()));
            } else {
                long step = steps.indexOf(entry.timeMs());
                if (archive.buffer().add(graph.number(), step, entry.timeMs() - steps.startMs(step), entry.packed())) {
                    queue.onEvents(graph, step);
                }
                used++;
            }
        }
        archive.buffer().endBatch();
        status.count(batch.counts(), used, rejected);
        stage.meters().count(Outcome.USED, used);
    }
}
