package io.hubdrift.streams;

import io.hubdrift.event.Event;
import io.hubdrift.event.EventRules;
import io.hubdrift.event.JsonFields;
import io.hubdrift.event.Limits;
import io.hubdrift.event.Message;
import io.hubdrift.event.Refusal;
import io.hubdrift.metrics.PipelineMeters.Outcome;
import io.hubdrift.window.PartitionTime;
import io.hubdrift.window.TimeRules;
import java.time.Duration;
import java.util.OptionalLong;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * The first stage, one for each input partition. It validates records, decides lateness by its own partition's
 * watermark, and gathers events in a {@link Journal}. That goes out in batches, ten times a second or when it is full.
 */
final class Collector implements Processor<byte[], byte[], byte[], Output> {
    static final int BATCH_BYTES = 128 << 10;

    private static final Duration TICK = Duration.ofMillis(100);

    private final Stage stage;
    private final LagProbe probe;
    private final CommitHooks hooks;

    private final Limits limits;
    private final TimeRules timeRules;
    private final JsonFields json;
    private final EventRules eventRules;

    private ProcessorContext<byte[], Output> context;
    private Journal journal;
    private BatchSender batches;
    private IdleWatch idleWatch;
    private Rejections rejections;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything but close.
    Collector(Stage stage, LagProbe probe, CommitHooks hooks) {
        this.hooks = hooks;
        this.stage = stage;
        this.probe = probe;
        limits = stage.settings().limits();
        timeRules = stage.settings().timeRules();
        json = new JsonFields(limits);
        eventRules = new EventRules(limits, stage.settings().timeFormat());
    }

    @Override
    public void init(ProcessorContext<byte[], Output> newContext) {
        RevivalGuard.arm(newContext, Wiring.COLLECTOR_GUARD);
        context = newContext;
        TopicPartition partition = new TopicPartition(
                stage.settings().topics().edges(), context.taskId().partition());
        journal = new Journal(context, hooks, stage.shape().inputId());
        batches = new BatchSender(stage, context, journal);
        idleWatch = new IdleWatch(partition, probe, timeRules, stage.clock().millis());
        rejections = new Rejections(stage, context);
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, ignored -> {
            long nowMs = stage.clock().millis();
            batches.tick(idleWatch.idleAtMs(nowMs), nowMs);
        });
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        long offset = context.recordMetadata().orElseThrow().offset();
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
            take(read(record, nowMs), record, offset, nowMs);
        } catch (Refusal refusal) {
            Slice key = record.key() == null ? null : Slice.of(record.key());
            int partition = context.taskId().partition();
            rejections.reject(
                    new InputRecord(partition, offset, record.timestamp(), key, Slice.of(record.value())), refusal);
        }
    }

    @Override
    public void close() {
        if (journal != null) {
            journal.close();
        }
    }

    private Message read(Record<byte[], byte[]> record, long nowMs) throws Refusal {
        int bytes = record.value().length + (record.key() == null ? 0 : record.key().length);
        if (bytes > limits.recordBytes()) {
            throw Refusal.limit("the record is " + bytes + " bytes long", limits.recordBytes(), "--max-record-bytes");
        }
        OptionalLong ownTimeMs = record.timestamp() > 0 ? OptionalLong.of(record.timestamp()) : OptionalLong.empty();
        return eventRules.read(json.read(record.value()), ownTimeMs, nowMs);
    }

    private void take(Message message, Record<byte[], byte[]> record, long offset, long nowMs) throws Refusal {
        PartitionTime time = journal.time();
        if (message instanceof Event event) {
            if (event.tiesNothing()) {
                stage.meters().count(Outcome.IGNORED, 1);
                return;
            }
            if (timeRules.windows().isLate(event.timeMs(), time.watermarkMs())) {
                throw Rejections.late(timeRules.windows(), event.timeMs(), time.watermarkMs());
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
