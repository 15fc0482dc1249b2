package io.hubdrift.store;

import io.hubdrift.base.BadInputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * A key-value store for work without Kafka, which lasts until it is closed. Once its values fill their share of the
 * heap, further ones go to the end of a file. That starts again from nothing whenever none of them is needed any more.
 */
public final class SpillingStore implements ByteStore, AutoCloseable {
    /** A smaller value would leave an entry on the heap that is about as large. */
    private static final int MIN_SPILLED_BYTES = 128;

    private final NavigableMap<byte[], StoredValue> values = new TreeMap<>(Arrays::compareUnsigned);
    private final Path path;
    private final long maxHeapBytes;
    private final RandomAccessFile file;
    private long heapBytes;
    private long fileEnd;
    private int spilledCount;

    /** The bytes, or where in the file they are. */
    private record StoredValue(
            @SuppressWarnings("ArrayRecordComponent") byte @Nullable [] bytes, long position, int length) {}

    public SpillingStore(Path path, long maxHeapBytes) {
        this.path = path;
        this.maxHeapBytes = maxHeapBytes;
        try {
            file = new RandomAccessFile(path.toFile(), "rw");
            FileUtils.deleteQuietly(path.toFile()); // Where the system allows that, not even a kill leaves it behind.
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        StoredValue value = values.get(key);
        return value == null ? null : bytesOf(value);
    }

    @Override
    public void put(byte[] key, byte @Nullable [] bytes) {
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
    public void scan(byte[] from, byte[] to, BiPredicate<byte[], byte[]> visitor) {
        for (Map.Entry<byte[], StoredValue> entry :
                values.subMap(from, true, to, true).entrySet()) {
            if (!visitor.test(entry.getKey(), bytesOf(entry.getValue()))) {
                return;
            }
        }
    }

    @Override
    public void close() {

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
}
