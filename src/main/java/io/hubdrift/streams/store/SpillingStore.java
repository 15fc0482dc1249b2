package io.hubdrift.streams.store;

import io.hubdrift.base.BadInputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.TreeMap;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A key-value store for work without Kafka, which lasts until it is closed. Once its values fill their share of the
 * heap, further ones go to the end of a file. That starts again from nothing whenever none of them is needed any more.
 */
public final class SpillingStore implements KeyValueStore<Bytes, byte[]>, AutoCloseable {
    /** A smaller value would leave an entry on the heap that is about as large. */
    private static final int MIN_SPILLED_BYTES = 128;

    private final NavigableMap<Bytes, StoredValue> values = new TreeMap<>();
    private final Path path;
    private final long maxHeapBytes;
    private final RandomAccessFile file;
    private long heapBytes;
    private long fileEnd;
    private int spilledCount;
    private boolean isOpen = true;

    /** The bytes, or where in the file they are. */
    private record StoredValue(
            @SuppressWarnings("ArrayRecordComponent") byte @Nullable [] bytes, long position, int length) {}

    public SpillingStore(Path path, long maxHeapBytes) {
        this.path = path;
        this.maxHeapBytes = maxHeapBytes;
        try {
            file = new RandomAccessFile(path.toFile(), "rw");
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public byte @Nullable [] get(Bytes key) {
        StoredValue value = values.get(key);
        return value == null ? null : bytesOf(value);
    }

    @Override
    public void put(Bytes key, byte @Nullable [] bytes) {
        StoredValue old = values.remove(key);
        if (old != null && old.bytes() != null) {
            heapBytes -= old.length();
        } else if (old != null && --spilledCount == 0) {
            fileEnd = 0;
        }
        if (bytes != null && (bytes.length < MIN_SPILLED_BYTES || heapBytes + bytes.length <= maxHeapBytes)) {
            values.put(key, new StoredValue(bytes, 0, bytes.length));
            heapBytes += bytes.length;
        } else if (bytes != null) {
            values.put(key, spilled(bytes));
        }
    }

    @Override
    public byte @Nullable [] putIfAbsent(Bytes key, byte[] bytes) {
        byte[] old = get(key);
        if (old == null) {
            put(key, bytes);
        }
        return old;
    }

    @Override
    public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
        entries.forEach(entry -> put(entry.key, entry.value));
    }

    @Override
    public byte @Nullable [] delete(Bytes key) {
        byte[] old = get(key);
        put(key, null);
        return old;
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> range(Bytes from, Bytes to) {
        return new SpilledEntries(values.subMap(from, true, to, true));
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> all() {
        return new SpilledEntries(values);
    }

    @Override
    public long approximateNumEntries() {
        return values.size();
    }

    @Override
    public String name() {
        return path.getFileName().toString();
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        throw new UnsupportedOperationException("this store is not for a topology");
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return isOpen;
    }

    @Override
    public void close() {
        isOpen = false;
        try {
            file.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private StoredValue spilled(byte[] bytes) {
        try {
            file.seek(fileEnd);
            file.write(bytes);
        } catch (IOException e) {
            throw failure(e);
        }
        spilledCount++;
        fileEnd += bytes.length;
        return new StoredValue(null, fileEnd - bytes.length, bytes.length);
    }

    private byte[] bytesOf(StoredValue value) {
        if (value.bytes() != null) {
            return value.bytes();
        }
        byte[] bytes = new byte[value.length()];
        try {
            file.seek(value.position());
            file.readFully(bytes);
        } catch (IOException e) {
            throw failure(e);
        }
        return bytes;
    }

    private BadInputException failure(IOException e) {
        return new BadInputException(
                "cannot keep events in " + path + " (" + e.getMessage()
                        + "); name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR",
                e);
    }

    /** The entries of a part of the store, in the order of their keys. */
    private final class SpilledEntries implements KeyValueIterator<Bytes, byte[]> {
        private final NavigableMap<Bytes, StoredValue> part;
        private Map.@Nullable Entry<Bytes, StoredValue> next;

        SpilledEntries(NavigableMap<Bytes, StoredValue> part) {
            this.part = part;
            next = part.firstEntry();
        }

        @Override
        public boolean hasNext() {
            return next != null;
        }

        @Override
        public Bytes peekNextKey() {
            return peek().getKey();
        }

        @Override
        public KeyValue<Bytes, byte[]> next() {
            Map.Entry<Bytes, StoredValue> entry = peek();
            next = part.higherEntry(entry.getKey());
            return KeyValue.pair(entry.getKey(), bytesOf(entry.getValue()));
        }

        @Override
        public void close() {}

        private Map.Entry<Bytes, StoredValue> peek() {
            if (next == null) {
                throw new NoSuchElementException();
            }
            return next;
        }
    }
}
