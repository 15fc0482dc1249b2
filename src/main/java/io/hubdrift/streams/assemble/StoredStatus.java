package io.hubdrift.streams.assemble;

import io.hubdrift.status.RecordCounts;
import io.hubdrift.status.TaskStatus;
import io.hubdrift.store.ByteStore;
import io.hubdrift.store.StoreKeys;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.StoredFormat;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Stores an assembler's counts of records, and the status that it publishes. The counts are stored with every batch.
 * The status goes into the store of settings, whose changelog is small enough for every instance to follow.
 */
public final class StoredStatus {
    private static final byte[] KEY = "#status".getBytes(StandardCharsets.UTF_8);

    private final ByteStore windows;
    private final ByteStore settings;

    public StoredStatus(ByteStore windows, ByteStore settings) {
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

    /** Takes every piece of the input out of the reasons for rejections. */
    public void forgetInput() {
        if (windows.get(StoreKeys.counts()) != null) {
            put(counts().withoutInput());
        }
        published().ifPresent(status -> publish(status.withoutInput()));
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
        return Optional.ofNullable(settings.get(KEY)).map(StoredStatus::read);
    }

    public void publish(TaskStatus status) {
        settings.put(
                KEY, new BinaryWriter(StoredFormat.STATUS, 1024).json(status).toBytes());
    }
}
