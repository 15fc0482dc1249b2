package io.hubdrift.streams.collect;

import io.hubdrift.streams.codec.Decoder;
import io.hubdrift.streams.codec.Encoder;
import io.hubdrift.streams.codec.Entry;
import io.hubdrift.streams.codec.Format;
import io.hubdrift.streams.task.Names;
import io.hubdrift.window.PartitionTime;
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
    private PartitionTime time = PartitionTime.START;
    private long lastOffset = -1;
    private long sequence;
    private boolean hasUnsent;
    private boolean hasConsumed;

    Journal(ProcessingContext context, CommitHooks hooks, String topic, Uuid topicId) {
        this.topicId = topicId;
        key = Bytes.wrap(topic.getBytes(StandardCharsets.UTF_8));
        store = context.getStateStore(Names.JOURNAL);
        byte[] stored = store.get(key);
        if (stored != null) {
            Decoder in = new Decoder(Format.JOURNAL, stored);
            hasUnsent = in.count() == 1;
            sequence = in.count();
            time = in.time();
            boolean isSameTopic = new Uuid(in.number(), in.number()).equals(topicId);
            long offset = in.number();
            lastOffset = isSameTopic ? offset : -1;
            entries.raw(in.rest());
        }
        beforeCommit = hooks.add(context.getStateStore(hooks.name()), this::write);
    }

    /** The topics for which this task has a journal with something to send. */
    static List<String> unsentTopics(ProcessingContext context) {
        List<String> topics = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> all = context.<KeyValueStore<Bytes, byte[]>>getStateStore(Names.JOURNAL)
                .all()) {
            all.forEachRemaining(stored -> {
                if (new Decoder(Format.JOURNAL, stored.value).count() == 1) {
                    topics.add(new String(stored.key.get(), StandardCharsets.UTF_8));
                }
            });
        }
        return topics;
    }

    PartitionTime time() {
        return time;
    }

    /** The offset of the last event or watermark, or -1 if there was none in this incarnation of the topic. */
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
    void advance(PartitionTime newTime, long offset) {
        time = newTime;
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
        if (hasConsumed) {
            beforeCommit.arm();
        }
    }

    @Override
    public void close() {
        beforeCommit.close();
    }

    private void write() {
        Encoder header = new Encoder(Format.JOURNAL, 96)
                .count(hasUnsent ? 1 : 0)
                .count(sequence)
                .time(time)
                .number(topicId.getMostSignificantBits())
                .number(topicId.getLeastSignificantBits())
                .number(lastOffset);
        store.put(key, header.toBytesFollowedBy(entries.view()));
    }
}
