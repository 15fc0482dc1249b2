package io.hubdrift.streams.store;

import io.hubdrift.status.RecordCounts;
import io.hubdrift.status.TaskStatus;
import io.hubdrift.streams.codec.BinaryReader;
import io.hubdrift.streams.codec.BinaryWriter;
import io.hubdrift.streams.codec.StoredFormat;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Stores an assembler's counts of records, and the status that it publishes. The counts are stored with every batch.
 * The status goes into the store of settings, whose changelog is small enough for every instance to follow.
 */
public final class StoredStatus {
    private static final byte[] KEY = "#status".getBytes(StandardCharsets.UTF_8);

    private final KeyValueStore<Bytes, byte[]> windows;
    private final KeyValueStore<Bytes, byte[]> settings;

    public StoredStatus(KeyValueStore<Bytes, byte[]> windows, KeyValueStore<Bytes, byte[]> settings) {
        this.windows = windows;
        this.settings = settings;
    }

    /** Whether a record of the settings changelog is a status. */
    public static boolean isStatus(byte @Nullable [] key) {
        return Arrays.equals(key, KEY);
    }

    public static TaskStatus read(byte[] value) {
        return new BinaryReader(StoredFormat.STATUS, value).json(TaskStatus.class);
    }

    public RecordCounts counts() {
        byte[] stored = windows.get(StoreKeys.counts());
        return stored == null
                ? RecordCounts.NONE
                : new BinaryReader(StoredFormat.COUNTS, stored).json(RecordCounts.class);
    }

    public void put(RecordCounts counts) {
        windows.put(
                StoreKeys.counts(),
                new BinaryWriter(StoredFormat.COUNTS, 1024).json(counts).toBytes());
    }

    public Optional<TaskStatus> published() {
        return Optional.ofNullable(settings.get(Bytes.wrap(KEY))).map(StoredStatus::read);
    }

    public void publish(TaskStatus status) {
        settings.put(
                Bytes.wrap(KEY),
                new BinaryWriter(StoredFormat.STATUS, 1024).json(status).toBytes());
    }
}
