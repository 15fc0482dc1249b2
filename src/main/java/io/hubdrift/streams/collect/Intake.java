package io.hubdrift.streams.collect;

import io.hubdrift.client.RecordReader;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.event.Refusal;
import io.hubdrift.metrics.PipelineMeters.Outcome;
import io.hubdrift.streams.codec.BatchCounts;
import io.hubdrift.streams.codec.Entry;
import io.hubdrift.streams.codec.InputRecord;
import io.hubdrift.streams.codec.Slice;
import io.hubdrift.streams.task.Output;
import io.hubdrift.streams.task.Rejections;
import io.hubdrift.streams.task.Stage;
import io.hubdrift.window.Steps;
import io.hubdrift.window.watermark.LagTracker;
import io.hubdrift.window.watermark.LateEventRule;
import io.hubdrift.window.watermark.TimeRules;
import io.hubdrift.window.watermark.WatermarkGenerator;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Takes in one input partition. It validates records, rejects events that break a watermark record's promise, and
 * gathers the rest in a {@link Journal}. That goes out in batches, at each tick or when it is full.
 *
 * <p>Whether any other event is late is for the assembler to say, as only it knows whether the window has closed.
 */
final class Intake implements AutoCloseable {
    private final Stage stage;
    private final TopicPartition partition;
    private final Steps steps;
    private final RecordReader reader;
    private final Journal journal;
    private final BatchSender batches;
    private final LagTracker tracker;
    private final LagWatch lagWatch;
    private final Rejections rejections;

    Intake(
            Stage stage,
            ProcessorContext<byte[], Output> context,
            TopicPartition partition,
            CommitHooks hooks,
            LagProbe probe) {
        this.stage = stage;
        this.partition = partition;
        TimeRules rules = stage.settings().timeRules();
        steps = rules.steps();
        reader = new RecordReader(stage.settings().format());
        journal = new Journal(context, hooks, partition.topic(), stage.shape().idOf(partition.topic()), rules);
        batches = new BatchSender(stage, context, partition, journal);
        tracker = new LagTracker(
                rules, journal.watermarks().state().arrivalMs(), stage.clock().millis());
        lagWatch = new LagWatch(partition, probe, tracker);
        rejections = new Rejections(stage, context);
        if (!isInput()) {
            lagWatch.close();
        }
    }

    void tick() {
        long nowMs = stage.clock().millis();
        if (isInput()) {
            batches.tick(lagWatch.lag(nowMs), nowMs);
        } else {
            batches.makeRoom(nowMs);
        }
    }

    void process(Record<byte[], byte[]> record, long offset) {
        long nowMs = stage.clock().millis();
        tracker.advanceTo(offset + 1, nowMs);
        if (offset <= journal.lastOffset()) {
            return; // The group's offsets expired or were set back, but the state has this record already.
        }
        batches.makeRoom(nowMs);
        BatchCounts counts = journal.counts();
        try {
            counts = record.value() == null ? ignore(counts) : take(record, offset, counts, nowMs);
        } catch (Refusal refusal) {
            counts = counts.withRejected(rejections.reject(origin(record, offset), refusal, counts.rejected()));
        }
        journal.advance(counts, offset);
    }

    @Override
    public void close() {
        journal.close();
        lagWatch.close();
    }

    private BatchCounts take(Record<byte[], byte[]> record, long offset, BatchCounts counts, long nowMs)
            throws Refusal {
        Message message = reader.read(record.key(), record.value(), record.headers(), record.timestamp(), nowMs);
        WatermarkGenerator watermarks = journal.watermarks();
        if (!(message instanceof Event event)) {
            watermarks.onWatermark(message.timeMs(), nowMs);
            tracker.onMessage(nowMs);
            stage.meters().count(Outcome.WATERMARK, 1);
            return counts;
        }
        if (event.tiesNothing()) {
            return ignore(counts);
        }
        if (LateEventRule.isLate(steps, event.timeMs(), watermarks.promisedMs())) {
            return counts.withRejected(counts.rejected()
                    .plus(rejections.rejectBehindPromise(
                            origin(record, offset), event.timeMs(), watermarks.promisedMs())));
        }
        Entry.write(journal.entries(), event, offset, record.timestamp(), record.key(), record.value());
        watermarks.onEvent(event.timeMs(), nowMs);
        tracker.onMessage(nowMs);
        return counts.withEvent(event.timeMs());
    }

    private BatchCounts ignore(BatchCounts counts) {
        stage.meters().count(Outcome.IGNORED, 1);
        return counts.withIgnored();
    }

    private InputRecord origin(Record<byte[], byte[]> record, long offset) {
        Slice key = record.key() == null ? null : Slice.of(record.key());
        return new InputRecord(partition, offset, record.timestamp(), key, Slice.of(record.value()));
    }

    /** A topic that is no longer read may have left events in its journal. */
    private boolean isInput() {
        return stage.shape().inputs().containsKey(partition.topic());
    }
}
