package io.hubdrift.streams.collect;

import io.hubdrift.streams.codec.BatchCounts;
import io.hubdrift.streams.codec.Decoder;
import io.hubdrift.streams.codec.Encoder;
import io.hubdrift.streams.codec.Entry;
import io.hubdrift.streams.codec.Format;
import io.hubdrift.streams.codec.TimeCodec;
import io.hubdrift.streams.task.Names;
import io.hubdrift.window.watermark.TimeRules;
import io.hubdrift.window.watermark.WatermarkGenerator;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The state of an {@link Intake}: the entries not sent yet, and how far its partition has got. It lives in memory, and
 * is stored as one value just before each commit.
 *
 * <p>A task that has consumed nothing commits no offsets, so Kafka does not fence it when it has been replaced. Such a
 * task therefore never writes here. It may still send what it restored: the batch has the same number and content
 * whoever sends it, and the assembler takes it once.
 */
final class Journal implements AutoCloseable {

    private final KeyValueStore<Bytes, byte[]> store;
    private final CommitHooks.Hook beforeCommit;
    private final Bytes key;
    private final Uuid topicId;
    private final Encoder entries = new Encoder(0);
    private final WatermarkGenerator watermarks;
    private BatchCounts counts = BatchCounts.NONE;
    private long lastOffset = -1;
    private long sequence;
    private boolean hasUnsent;
    private boolean hasConsumed;

    Journal(ProcessingContext context, CommitHooks hooks, String topic, Uuid topicId, TimeRules rules) {
        this.topicId = topicId;
        key = Bytes.wrap(topic.getBytes(StandardCharsets.UTF_8));
        store = context.getStateStore(Names.JOURNAL);
        byte[] stored = store.get(key);
        WatermarkGenerator.State time = WatermarkGenerator.State.start();
        if (stored != null) {
            Decoder in = new Decoder(Format.JOURNAL, stored);
            hasUnsent = in.flag();
            sequence = in.count();
            time = TimeCodec.readGenerator(in);
            boolean isSameTopic = new Uuid(in.number(), in.number()).equals(topicId);
            long offset = in.number();
            lastOffset = isSameTopic ? offset : -1;
            counts = BatchCounts.read(in);
            entries.raw(in.rest());
        }
        watermarks = new WatermarkGenerator(rules, time);
        beforeCommit = hooks.add(context.getStateStore(hooks.name()), this::write);
    }

    /** The topics for which this task has a journal with something to send. */
    static List<String> unsentTopics(ProcessingContext context) {
        List<String> topics = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> all = context.<KeyValueStore<Bytes, byte[]>>getStateStore(Names.JOURNAL)
                .all()) {
            all.forEachRemaining(stored -> {
                if (new Decoder(Format.JOURNAL, stored.value).flag()) {
                    topics.add(new String(stored.key.get(), StandardCharsets.UTF_8));
                }
            });
        }
        return topics;
    }

    /** After telling it of a message, call {@link #advance}. */
    WatermarkGenerator watermarks() {
        return watermarks;
    }

    /** Of the records since the last batch. */
    BatchCounts counts() {
        return counts;
    }

    /** The offset of the last record, or -1 if there was none in this incarnation of the topic. */
    long lastOffset() {
        return lastOffset;
    }

    /** The number of the last batch that was sent. */
    long sequence() {
        return sequence;
    }

    boolean hasUnsent() {
        return hasUnsent;
    }

    /** A run of {@link Entry}. After adding one, call {@link #advance}. */
    Encoder entries() {
        return entries;
    }

    /** Takes the state after the record at this offset. */
    void advance(BatchCounts newCounts, long offset) {
        counts = newCounts;
        lastOffset = offset;
        hasUnsent = true;
        hasConsumed = true;
        beforeCommit.arm();
    }

    /** Notes that everything so far has gone out, as the next batch. */
    void markSent() {
        sequence++;
        hasUnsent = false;
        entries.clear();
        counts = BatchCounts.NONE;
        if (hasConsumed) {
            beforeCommit.arm();
        }
    }

    @Override
    public void close() {
        beforeCommit.close();
    }

    private void write() {
        Encoder header = new Encoder(Format.JOURNAL, 1200).flag(hasUnsent).count(sequence);
        TimeCodec.write(header, watermarks.state());
        header.number(topicId.getMostSignificantBits())
                .number(topicId.getLeastSignificantBits())
                .number(lastOffset);
        counts.write(header);
        store.put(key, header.toBytesFollowedBy(entries.view()));
    }
}
