package io.hubdrift.streams.collect;

import io.hubdrift.event.Event;
import io.hubdrift.event.SnapshotOrder;
import io.hubdrift.store.ByteStore;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.streams.codec.BatchCounts;
import io.hubdrift.streams.codec.BatchEntry;
import io.hubdrift.streams.codec.Journal;
import io.hubdrift.window.watermark.EventTimeSettings;
import io.hubdrift.window.watermark.WatermarkGenerator;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * The state of a {@link PartitionReader} in the store "journal": the events not sent yet, and how far its partition has
 * got. It lives in memory, and is stored as one value just before each commit.
 *
 * <p>A task that has consumed nothing commits no offsets, so Kafka does not fence it when it has been replaced. Such a
 * task therefore never writes here. It may still send what it restored: the batch has the same number and content
 * whoever sends it, and the assembler takes it once.
 */
public final class PendingEvents implements AutoCloseable {

    private final ByteStore store;
    private final TopicPartition partition;
    private final CommitHooks.Hook beforeCommit;
    private final byte[] key;
    private final Uuid topicId;
    private final BinaryWriter entries = new BinaryWriter(0);
    private final WatermarkGenerator watermarks;
    private BatchCounts counts = BatchCounts.NONE;
    private long lastOffset = -1;
    private long sequence;
    private SnapshotOrder snapshotOrder = SnapshotOrder.START;
    private @Nullable String onlyGraph;
    private boolean hasUnsent;
    private boolean hasConsumed;

    public PendingEvents(
            ByteStore store,
            Function<Runnable, CommitHooks.Hook> hooks,
            TopicPartition partition,
            Uuid topicId,
            EventTimeSettings timeSettings) {
        this.store = store;
        this.partition = partition;
        this.topicId = topicId;
        key = partition.topic().getBytes(StandardCharsets.UTF_8);
        byte[] stored = store.get(key);
        WatermarkGenerator.GeneratorState time = WatermarkGenerator.GeneratorState.start();
        if (stored != null) {
            Journal journal = Journal.read(stored);
            hasUnsent = journal.hasUnsent();
            sequence = journal.sequence();
            time = journal.time();
            lastOffset = journal.topicId().equals(topicId) ? journal.lastOffset() : -1;
            counts = journal.counts();
            snapshotOrder = journal.snapshotOrder();
            entries.raw(journal.entries());
        }
        watermarks = new WatermarkGenerator(timeSettings, time);
        beforeCommit = hooks.apply(this::write);
    }

    /** The topics for which this task has something to send. */
    static List<String> unsentTopics(ByteStore journal) {
        List<String> topics = new ArrayList<>();
        journal.scan(new byte[] {0}, new byte[] {(byte) 0xff}, (topic, stored) -> {
            if (Journal.read(stored).hasUnsent()) {
                topics.add(new String(topic, StandardCharsets.UTF_8));
            }
            return true;
        });
        return topics;
    }

    TopicPartition partition() {
        return partition;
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

    /** See {@link SnapshotOrder}. */
    Event inSnapshotOrder(Event event) {
        snapshotOrder = snapshotOrder.after(event);
        return snapshotOrder.place(event);
    }

    /** Adds an entry. Call {@link #advance} after the last of a record. */
    void add(Event event, long offset, long timestampMs, byte @Nullable [] recordKey, byte[] value) {
        onlyGraph = entries.size() == 0 || event.graph().equals(onlyGraph) ? event.graph() : null;
        BatchEntry.write(entries, event, offset, timestampMs, recordKey, value);
    }

    /** The graph of all the entries, or null if there are none, or may be several. */
    @Nullable
    String onlyGraph() {
        return onlyGraph;
    }

    /** A run of {@link BatchEntry}. */
    BinaryWriter entries() {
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
        onlyGraph = null;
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
        store.put(
                key,
                new Journal(
                                hasUnsent,
                                sequence,
                                watermarks.state(),
                                topicId,
                                lastOffset,
                                counts,
                                snapshotOrder,
                                entries.view())
                        .toBytes());
    }
}
