package io.hubdrift.streams.codec;

import io.hubdrift.event.Event;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * An event on its way from a collector to an assembler. The original record comes along, as only the assembler knows
 * whether the window is still open, and must hand back the very bytes if it is not. It is not stored with the window.
 */
public record Entry(String graph, long timeMs, Slice packed, InputRecord origin) {
    public static void write(
            Encoder out, Event event, long offset, long timestampMs, byte @Nullable [] key, byte[] value) {
        out.text(event.graph())
                .number(event.timeMs())
                .bytes(new PackedEvent(event.members(), event.weight(), event.op()).toBytes())
                .count(offset)
                .count(timestampMs)
                .bytes(key)
                .bytes(value);
    }

    public static Entry read(Decoder in, TopicPartition partition) {
        return new Entry(
                in.text(),
                in.number(),
                in.bytes(),
                new InputRecord(partition, in.count(), in.count(), in.nullableBytes(), in.bytes()));
    }
}
