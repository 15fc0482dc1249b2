package io.hubdrift.streams.codec;

import io.hubdrift.store.codec.ByteSlice;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * A record of an input topic as it came, which is what the rejected topic gets.
 *
 * @param timestampMs the record's own, or 0 if it has none
 */
public record InputRecord(
        TopicPartition partition,
        long offset,
        long timestampMs,
        @Nullable ByteSlice key,
        ByteSlice value) {
    /** Stands for the value of a record that must not be copied. An empty one would mark a companion. */
    public static final ByteSlice WITHHELD = ByteSlice.of(new byte[1]);

    public int size() {
        return (key == null ? 0 : key.length()) + value.length();
    }
}
