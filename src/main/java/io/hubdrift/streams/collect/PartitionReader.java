package io.hubdrift.streams.collect;

import io.hubdrift.client.InputRecordReader;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.event.Watermark;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.metrics.PipelineMeters.RecordOutcome;
import io.hubdrift.store.codec.ByteSlice;
import io.hubdrift.streams.codec.BatchCounts;
import io.hubdrift.streams.codec.InputRecord;
import io.hubdrift.streams.task.DeadLetterWriter;
import io.hubdrift.window.InputLoss;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.watermark.EventTimeSettings;
import io.hubdrift.window.watermark.LagTracker;
import io.hubdrift.window.watermark.LateEventRule;
import io.hubdrift.window.watermark.PartitionLag;
import java.time.Clock;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Reads one input partition for a collector. It validates records, and gathers their events in a {@link PendingEvents}.
 * That goes out in batches, at each tick or when it is full.
 *
 * <p>Whether an event is late is for the assembler to say. One that is known to be late tells nothing of this
 * partition's time, so a partition that brings only such events becomes idle.
 */
public final class PartitionReader implements AutoCloseable {

    private final TopicPartition partition;
    private final TimeSteps steps;
    private final InputRecordReader reader;
    private final PendingEvents pending;
    private final BatchSender batches;
    private final LagTracker tracker;
    private final @Nullable PartitionLagMonitor lagMonitor;
    private final DeadLetterWriter deadLetters;
    private final PipelineMeters meters;
    private final Clock clock;
    private final LongSupplier closedToMs;
    private long lossSentTo;

    /** The poller is null for a topic that is no longer read, but has left pending events. */
    public PartitionReader(
            InputRecordReader reader,
            PendingEvents pending,
            BatchSender batches,
            @Nullable EndOffsetPoller poller,
            EventTimeSettings time,
            LongSupplier closedToMs,
            DeadLetterWriter deadLetters,
            PipelineMeters meters,
            Clock clock) {
        this.reader = reader;
        this.pending = pending;
        this.batches = batches;
        this.deadLetters = deadLetters;
        this.meters = meters;
        this.clock = clock;
        this.closedToMs = closedToMs;
        partition = pending.partition();
        steps = time.steps();
        tracker = new LagTracker(time, pending.watermarks().state().arrivalMs(), clock.millis());
        lagMonitor = poller == null ? null : new PartitionLagMonitor(partition, poller, tracker);
    }

    void tick() {
        long nowMs = clock.millis();
        if (lagMonitor != null) {
            PartitionLag lag = lagMonitor.lag(nowMs);
            if (tracker.position() > lossSentTo) {
                noticeLoss(tracker.position(), nowMs, nowMs);
            }
            batches.tick(lag, nowMs);
        } else {
            batches.makeRoom(nowMs);
        }
    }

    void process(Record<byte[], byte[]> record, long offset) {
        long nowMs = clock.millis();
        tracker.advanceTo(offset + 1, nowMs);
        if (offset <= pending.lastOffset()) {
            return; // The group's offsets expired or were set back, but the state has this record already.
        }
        batches.makeRoom(nowMs);
        Message message = null;
        BadRecordException refusal = null;
        try {
            message = record.value() == null
                    ? null
                    : reader.read(record.key(), record.value(), record.headers(), offset, record.timestamp(), nowMs);
        } catch (BadRecordException badRecord) {
            refusal = badRecord;
        }
        noticeLoss(offset, message == null ? nowMs : message.timeMs(), nowMs);
        pending.advance(
                refusal == null ? take(message, record, offset, nowMs) : reject(refusal, record, offset), offset);
    }

    @Override
    public void close() {
        pending.close();
        Optional.ofNullable(lagMonitor).ifPresent(PartitionLagMonitor::close);
    }

    private BatchCounts take(@Nullable Message message, Record<byte[], byte[]> record, long offset, long nowMs) {
        if (message instanceof Watermark) {
            pending.watermarks().onWatermark(message.timeMs(), nowMs);
            tracker.onMessage(nowMs);
            meters.count(RecordOutcome.WATERMARK, 1);
            return pending.counts();
        }
        if (!(message instanceof Event read) || read.hasNoTies()) {
            meters.count(RecordOutcome.IGNORED, 1);
            return pending.counts().withIgnored();
        }
        Event event = pending.inSnapshotOrder(read);
        boolean breaksPromise =
                LateEventRule.isLate(steps, event.timeMs(), pending.watermarks().promisedMs());
        if (breaksPromise) {
            batches.sendPromise(nowMs);
        }
        if (deadLetters.hidesInput()) {
            pending.add(event, offset, record.timestamp(), null, InputRecord.WITHHELD.array());
        } else {
            pending.add(event, offset, record.timestamp(), record.key(), record.value());
        }
        // An end is stored under its own step, however far ahead, and does not move the watermark.
        event.companions(Long.MAX_VALUE)
                .forEach(companion -> pending.add(companion, offset, record.timestamp(), null, new byte[0]));
        meters.countCollected();
        if (breaksPromise || event.timeMs() < closedToMs.getAsLong()) {
            return pending.counts().withEvent(Long.MAX_VALUE);
        }
        pending.watermarks().onEvent(event.timeMs(), nowMs);
        tracker.onMessage(nowMs);
        return pending.counts().withEvent(event.timeMs());
    }

    private BatchCounts reject(BadRecordException badRecord, Record<byte[], byte[]> record, long offset) {
        BatchCounts counts = pending.counts();
        return counts.withRejected(
                deadLetters.reject(origin(record, offset), badRecord, counts.rejected(), reader::asJson));
    }

    /** Looks at the gap between the last record and this offset, which has an event of this time. */
    private void noticeLoss(long next, long nextEventMs, long nowMs) {
        long from = pending.lastOffset() + 1;
        long deleted = from == 0 || lagMonitor == null ? 0 : lagMonitor.deletedAmong(from, next, nowMs);
        if (deleted > 0) {
            long lastEventMs = pending.watermarks().lastEventMs();
            batches.sendLoss(
                    new InputLoss(
                            partition.toString(),
                            from,
                            from + deleted - 1,
                            Math.min(lastEventMs, nextEventMs),
                            Math.max(lastEventMs, nextEventMs),
                            nowMs),
                    nowMs);
            lossSentTo = next;
        }
    }

    private InputRecord origin(Record<byte[], byte[]> record, long offset) {
        ByteSlice key = record.key() == null ? null : ByteSlice.of(record.key());
        return new InputRecord(partition, offset, record.timestamp(), key, ByteSlice.of(record.value()));
    }
}
