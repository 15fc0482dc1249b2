package io.hubdrift.streams.collect;

import io.hubdrift.client.InputRecordReader;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.metrics.PipelineMeters.RecordOutcome;
import io.hubdrift.streams.codec.BatchCounts;
import io.hubdrift.streams.codec.ByteSlice;
import io.hubdrift.streams.codec.InputRecord;
import io.hubdrift.streams.task.DeadLetterWriter;
import io.hubdrift.streams.task.ProcessorServices;
import io.hubdrift.streams.task.RoutedValue;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.watermark.EventTimeSettings;
import io.hubdrift.window.watermark.LagTracker;
import io.hubdrift.window.watermark.LateEventRule;
import io.hubdrift.window.watermark.WatermarkGenerator;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Reads one input partition for a collector. It validates records, rejects events that break a watermark record's
 * promise, and gathers the rest in a {@link PendingEvents}. That goes out in batches, at each tick or when it is full.
 *
 * <p>Whether any other event is late is for the assembler to say, as only it knows whether the window has closed.
 */
final class PartitionReader implements AutoCloseable {
    private final ProcessorServices services;
    private final TopicPartition partition;
    private final TimeSteps steps;
    private final InputRecordReader reader;
    private final PendingEvents pending;
    private final BatchSender batches;
    private final LagTracker tracker;
    private final PartitionLagMonitor lagMonitor;
    private final RestDetector rest;
    private final DeadLetterWriter deadLetters;

    PartitionReader(
            ProcessorServices services,
            ProcessorContext<byte[], RoutedValue> context,
            TopicPartition partition,
            CommitHooks hooks,
            EndOffsetPoller poller) {
        this.services = services;
        this.partition = partition;
        EventTimeSettings timeSettings = services.settings().timeSettings();
        steps = timeSettings.steps();
        reader = new InputRecordReader(services.settings().format(), services.schemas());
        pending = new PendingEvents(
                context, hooks, partition.topic(), services.layout().idOf(partition.topic()), timeSettings);
        batches = new BatchSender(services, context, partition, pending);
        tracker = new LagTracker(
                timeSettings,
                pending.watermarks().state().arrivalMs(),
                services.clock().millis());
        lagMonitor = new PartitionLagMonitor(partition, poller, tracker);
        rest = poller.rest();
        deadLetters = new DeadLetterWriter(services, context);
        if (!isInput()) {
            lagMonitor.close();
        }
    }

    void tick() {
        long nowMs = services.clock().millis();
        if (isInput()) {
            batches.tick(lagMonitor.lag(nowMs), rest.isAtRest(nowMs), nowMs);
        } else {
            batches.makeRoom(nowMs);
        }
    }

    void process(Record<byte[], byte[]> record, long offset) {
        long nowMs = services.clock().millis();
        tracker.advanceTo(offset + 1, nowMs);
        if (offset <= pending.lastOffset()) {
            return; // The group's offsets expired or were set back, but the state has this record already.
        }
        batches.makeRoom(nowMs);
        BatchCounts counts = pending.counts();
        try {
            counts = record.value() == null ? ignore(counts) : take(record, offset, counts, nowMs);
        } catch (BadRecordException badRecord) {
            counts = counts.withRejected(
                    deadLetters.reject(origin(record, offset), badRecord, counts.rejected(), reader::asJson));
        }
        pending.advance(counts, offset);
    }

    @Override
    public void close() {
        pending.close();
        lagMonitor.close();
    }

    private BatchCounts take(Record<byte[], byte[]> record, long offset, BatchCounts counts, long nowMs)
            throws BadRecordException {
        Message message =
                reader.read(record.key(), record.value(), record.headers(), offset, record.timestamp(), nowMs);
        WatermarkGenerator watermarks = pending.watermarks();
        if (!(message instanceof Event event)) {
            watermarks.onWatermark(message.timeMs(), nowMs);
            tracker.onMessage(nowMs);
            services.meters().count(RecordOutcome.WATERMARK, 1);
            return counts;
        }
        if (event.hasNoTies()) {
            return ignore(counts);
        }
        if (LateEventRule.isLate(steps, event.timeMs(), watermarks.promisedMs())) {
            return counts.withRejected(counts.rejected()
                    .plus(deadLetters.rejectBehindPromise(
                            origin(record, offset), event.timeMs(), watermarks.promisedMs())));
        }
        pending.add(event, offset, record.timestamp(), record.key(), record.value());
        // An end is stored under its own step, however far ahead, and does not move the watermark.
        Consumer<Event> companion = remove -> pending.add(remove, offset, record.timestamp(), null, new byte[0]);
        event.ending().ifPresent(companion);
        Optional.ofNullable(event.replaced()).ifPresent(companion);
        watermarks.onEvent(event.timeMs(), nowMs);
        tracker.onMessage(nowMs);
        services.meters().countCollected();
        return counts.withEvent(event.timeMs());
    }

    private BatchCounts ignore(BatchCounts counts) {
        services.meters().count(RecordOutcome.IGNORED, 1);
        return counts.withIgnored();
    }

    private InputRecord origin(Record<byte[], byte[]> record, long offset) {
        ByteSlice key = record.key() == null ? null : ByteSlice.of(record.key());
        return new InputRecord(partition, offset, record.timestamp(), key, ByteSlice.of(record.value()));
    }

    /** A topic that is no longer read may have left pending events. */
    private boolean isInput() {
        return services.layout().inputs().containsKey(partition.topic());
    }
}
