package io.hubdrift.streams.assemble;

import io.hubdrift.metrics.PipelineMeters.RecordOutcome;
import io.hubdrift.status.rejection.RejectionSummary;
import io.hubdrift.streams.codec.Batch;
import io.hubdrift.streams.codec.BatchEntry;
import io.hubdrift.streams.codec.BinaryReader;
import io.hubdrift.streams.store.EventStore;
import io.hubdrift.streams.store.GraphRegistry;
import io.hubdrift.streams.store.LatestReports;
import io.hubdrift.streams.store.StoredAlertHistory;
import io.hubdrift.streams.store.StoredClock;
import io.hubdrift.streams.store.StoredSettings;
import io.hubdrift.streams.store.StoredStatus;
import io.hubdrift.streams.task.DeadLetterWriter;
import io.hubdrift.streams.task.InternalNames;
import io.hubdrift.streams.task.ProcessorServices;
import io.hubdrift.streams.task.RoutedValue;
import io.hubdrift.streams.task.TaskRevivalGuard;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.watermark.EventTimeSettings;
import io.hubdrift.window.watermark.LateEventRule;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The <i>assembler</i>, the topology's second stage, which stores events and makes reports for a share of the graphs.
 * It files the events of each batch under their steps, then moves the event clock, and leaves the windows that this
 * closes to the {@link ReportQueue}.
 */
public final class AssemblerProcessor implements Processor<byte[], RoutedValue, byte[], RoutedValue> {
    private final ProcessorServices services;
    private final RankingPool pool;

    private final TimeSteps steps;

    private StoredSettings storedSettings;
    private StoredClock clock;
    private GraphRegistry graphs;
    private EventStore eventStore;
    private DeadLetterWriter deadLetters;
    private StatusPublisher status;
    private @Nullable ReportQueue reports;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything but close.
    public AssemblerProcessor(ProcessorServices services, RankingPool pool) {
        this.services = services;
        this.pool = pool;
        steps = services.settings().timeSettings().steps();
    }

    @Override
    public void init(ProcessorContext<byte[], RoutedValue> context) {
        TaskRevivalGuard.arm(context, InternalNames.ASSEMBLER_GUARD);
        KeyValueStore<Bytes, byte[]> state = context.getStateStore(InternalNames.WINDOWS);
        KeyValueStore<Bytes, byte[]> settings = context.getStateStore(InternalNames.SETTINGS);
        storedSettings = new StoredSettings(settings, services.settings());
        clock = new StoredClock(state, services.settings().timeSettings(), services.layout());
        graphs = new GraphRegistry(state, services.settings().limits().graphs());
        eventStore = new EventStore(
                state,
                services.settings().timeSettings().windows(),
                services.layout().assemblers());
        deadLetters = new DeadLetterWriter(services, context);
        reports = new ReportQueue(
                services,
                context,
                graphs,
                eventStore,
                new StoredAlertHistory(state, services.settings()),
                new LatestReports(state),
                pool);
        status = new StatusPublisher(
                services, context.taskId().partition(), new StoredStatus(state, settings), clock, reports);
    }

    @Override
    public void process(Record<byte[], RoutedValue> record) {
        Batch batch = Batch.read(record.value().value());
        StoredClock.BatchOrder order = clock.orderOf(batch);
        if (order == StoredClock.BatchOrder.EARLIER) {
            return;
        }
        ReportQueue queue = Objects.requireNonNull(reports);
        if (order == StoredClock.BatchOrder.NEXT) {
            store(batch, queue);
        }
        clock.update(batch);
        status.onRegistryProblem(batch.partition(), batch.registryProblem());
        if (clock.timeMs() != EventTimeSettings.NEVER) {
            eventStore.buffer().flushBefore(steps.indexOf(clock.timeMs()));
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

    private void store(Batch batch, ReportQueue queue) {
        if (!batch.newGraphs().isEmpty()) {
            storedSettings.storeIfAbsent();
            batch.newGraphs().forEach(graphs::admit);
        }

        long used = 0;
        boolean wasUsed = false;
        RejectionSummary rejected = RejectionSummary.NONE;
        for (BinaryReader in = new BinaryReader(batch.entries()); in.hasMore(); ) {
            BatchEntry entry = BatchEntry.read(in, batch.partition());
            GraphRegistry.GraphState graph = graphs.admit(entry.graph());
            if (entry.isCompanion()) {
                boolean isInTime =
                        entry.isEnding() ? wasUsed : !LateEventRule.isLate(steps, entry.timeMs(), clock.timeMs());
                if (isInTime && graph != null) {
                    buffer(entry, graph, queue);
                }
                continue;
            }
            wasUsed = false;
            if (graph == null) {
                rejected = deadLetters.reject(
                        entry.origin(),
                        services.settings().limits().tooManyGraphs(entry.graph()),
                        rejected,
                        UnaryOperator.identity());
            } else if (LateEventRule.isLate(steps, entry.timeMs(), clock.timeMs())) {
                rejected = rejected.plus(deadLetters.rejectBehindClock(entry.origin(), entry.timeMs(), clock.timeMs()));
            } else {
                buffer(entry, graph, queue);
                wasUsed = true;
                used++;
            }
        }
        eventStore.buffer().endBatch();
        status.count(batch.counts(), used, rejected);
        services.meters().count(RecordOutcome.USED, used);
    }

    private void buffer(BatchEntry entry, GraphRegistry.GraphState graph, ReportQueue queue) {
        long step = steps.indexOf(entry.timeMs());
        if (eventStore.buffer().add(graph.number(), step, entry.timeMs() - steps.startMs(step), entry.packed())) {
            queue.onEvents(graph, step);
        }
    }
}
