package io.hubdrift.streams.collect;

import io.hubdrift.client.RecordReader;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.event.Refusal;
import io.hubdrift.metrics.PipelineMeters.Outcome;
import io.hubdrift.streams.codec.Entry;
import io.hubdrift.streams.codec.InputRecord;
import io.hubdrift.streams.codec.Slice;
import io.hubdrift.streams.task.Output;
import io.hubdrift.streams.task.Rejections;
import io.hubdrift.streams.task.Stage;
import io.hubdrift.window.PartitionTime;
import io.hubdrift.window.TimeRules;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Takes in one input partition. It validates records, decides lateness by the partition's own watermark, and gathers
 * events in a {@link Journal}. That goes out in batches, at each tick or when it is full.
 */
final class Intake implements AutoCloseable {
    private final Stage stage;
    private final TopicPartition partition;
    private final TimeRules timeRules;
    private final RecordReader reader;
    private final Journal journal;
    private final BatchSender batches;
    private final IdleWatch idleWatch;
    private final Rejections rejections;

    Intake(
            Stage stage,
            ProcessorContext<byte[], Output> context,
            TopicPartition partition,
            CommitHooks hooks,
            LagProbe probe) {
        this.stage = stage;
        this.partition = partition;
        timeRules = stage.settings().timeRules();
        reader = new RecordReader(stage.settings().format());
        journal = new Journal(context, hooks, partition.topic(), stage.shape().idOf(partition.topic()));
        batches = new BatchSender(stage, context, partition, journal);
        idleWatch = new IdleWatch(partition, probe, timeRules, stage.clock().millis());
        rejections = new Rejections(stage, context);
    }

    void tick() {
        long nowMs = stage.clock().millis();
        if (stage.shape().inputs().containsKey(partition.topic())) {
            batches.tick(idleWatch.idleAtMs(nowMs), nowMs);
        } else {
            batches.makeRoom(nowMs);
        }
    }

    void process(Record<byte[], byte[]> record, long offset) {
        idleWatch.onRecord(offset);
        if (offset <= journal.lastOffset()) {
            return; // The group's offsets expired or were set back, but the state has this record already.
        }
        if (record.value() == null) {
            stage.meters().count(Outcome.IGNORED, 1);
            return;
        }
        try {
            long nowMs = stage.clock().millis();
            take(
                    reader.read(record.key(), record.value(), record.headers(), record.timestamp(), nowMs),
                    record,
                    offset,
                    nowMs);
        } catch (Refusal refusal) {
            Slice key = record.key() == null ? null : Slice.of(record.key());

            rejections.reject(
                    new InputRecord(partition, offset, record.timestamp(), key, Slice.of(record.value())), refusal);
        }
    }

    @Override
    public void close() {
        journal.close();
    }

    private void take(Message message, Record<byte[], byte[]> record, long offset, long nowMs) throws Refusal {
        PartitionTime time = journal.time();
        if (message instanceof Event event) {
            if (event.tiesNothing()) {
                stage.meters().count(Outcome.IGNORED, 1);
                return;
            }
            if (timeRules.steps().isLate(event.timeMs(), time.watermarkMs())) {
                throw Rejections.late(timeRules.steps(), event.timeMs(), time.watermarkMs());
            }
            batches.makeRoom(nowMs);
            Entry.write(journal.entries(), event, offset, record.timestamp(), record.key(), record.value());
            journal.advance(time.afterEvent(event.timeMs(), nowMs, timeRules), offset);
        } else {
            batches.makeRoom(nowMs);
            journal.advance(time.afterWatermark(message.timeMs(), nowMs), offset);
            stage.meters().count(Outcome.WATERMARK, 1);
        }
        idleWatch.onMessage(nowMs);
    }
}
