package io.hubdrift.streams;

import io.hubdrift.window.PartitionTime;
import java.nio.ByteBuffer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * A collector's state: the entries that it has not sent yet, and how far its partition has got.
 *
 * <p>Kafka Streams may commit after any record, without warning, so the store must be complete after each. To make that
 * cheap the entries are cut into small pages, and a record rewrites only the last page, in the store's cache. That page
 * also holds the rest of the state. Most pages are sent and cleared before they ever reach the changelog.
 *
 * <p>A task that has consumed nothing commits no offsets, so Kafka does not fence it when it has been replaced. Such a
 * task therefore never writes here. It may still send what it restored: the batch has the same number and content
 * whoever sends it, and the assembler takes it once.
 */
final class Journal {
    private static final int PAGE_BYTES = 1024;

    private final KeyValueStore<Bytes, byte[]> store;
    private final Uuid topicId;
    private final Encoder entries = new Encoder(PAGE_BYTES);
    private final Encoder header = new Encoder(128);
    private PartitionTime time = PartitionTime.START;
    private long lastOffset = -1;
    private long sequence;
    private boolean hasUnsent;
    private int storedBytes;
    private int storedPages;
    private boolean mayWrite;

    Journal(KeyValueStore<Bytes, byte[]> store, Uuid topicId) {
        this.store = store;
        this.topicId = topicId;
        for (byte[] stored = store.get(key(0)); stored != null; stored = store.get(key(++storedPages))) {
            Decoder in = new Decoder(Format.JOURNAL_PAGE, stored);
            sequence = in.count();
            hasUnsent = in.count() == 1;
            time = in.time();
            boolean isSameTopic = new Uuid(in.number(), in.number()).equals(topicId);
            long offset = in.number();
            lastOffset = isSameTopic ? offset : -1;
            entries.raw(in.rest());
        }
        storedBytes = entries.size();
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

    int size() {
        return entries.size();
    }

    Slice unsent() {
        return entries.view();
    }

    /** Where to write an {@link Entry}, before calling {@link #advance}. */
    Encoder entries() {
        return entries;
    }

    /** Stores the state after the record at this offset. */
    void advance(PartitionTime newTime, long offset) {
        time = newTime;
        lastOffset = offset;
        hasUnsent = true;
        mayWrite = true;
        write();
    }

    /** Notes that everything so far has gone out, as the next batch. */
    void markSent() {
        sequence++;
        hasUnsent = false;
        entries.clear();
        storedBytes = 0;
        if (mayWrite) {
            write();
        }
    }

    private void write() {
        int lastPage = entries.size() / PAGE_BYTES;
        for (int number = storedBytes / PAGE_BYTES; number <= lastPage; number++) {
            header.clear();
            header.count(Format.JOURNAL_PAGE.version())
                    .count(sequence)
                    .count(hasUnsent ? 1 : 0)
                    .time(time)
                    .number(topicId.getMostSignificantBits())
                    .number(topicId.getLeastSignificantBits())
                    .number(lastOffset);
            Slice part = entries.view(number * PAGE_BYTES, Math.min(entries.size(), (number + 1) * PAGE_BYTES));
            store.put(key(number), header.toBytesFollowedBy(part));
        }
        for (int number = lastPage + 1; number < storedPages; number++) {
            store.put(key(number), null);
        }
        storedPages = lastPage + 1;
        storedBytes = entries.size();
    }

    private static Bytes key(int number) {
        return Bytes.wrap(ByteBuffer.allocate(Integer.BYTES).putInt(number).array());
    }
}
