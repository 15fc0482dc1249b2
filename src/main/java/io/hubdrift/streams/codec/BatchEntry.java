package io.hubdrift.streams.codec;

import io.hubdrift.event.Event;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.ByteSlice;
import io.hubdrift.store.codec.EventCodec;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * One event in a {@link Batch}, on its way from a collector to an assembler. The original record comes along, as only
 * the assembler knows whether the window is still open, and must hand back the very bytes if it is not. It is not
 * stored with the window.
 */
public record BatchEntry(String graph, long timeMs, ByteSlice packed, InputRecord origin) {

    /** Whether this came in the record of another entry, as one of its {@linkplain Event#companions companions}. */
    public boolean isCompanion() {
        return origin.value().length() == 0;
    }

    public static void write(
            BinaryWriter out, Event event, long offset, long timestampMs, byte @Nullable [] key, byte[] value) {
        out.text(event.graph())
                .int64(event.timeMs())
                .bytes(EventCodec.pack(event))
                .varint(offset)
                .varint(timestampMs)
                .bytes(key)
                .bytes(value);
    }

    /** A run of entries without the erased, and without the records. */
    static ByteSlice without(ByteSlice entries, ErasedIds erased) {
        BinaryWriter out = new BinaryWriter(entries.length());
        for (BinaryReader in = new BinaryReader(entries); in.hasMore(); ) {
            BatchEntry entry = read(in, new TopicPartition("", 0));
            Event event = EventCodec.read(new BinaryReader(entry.packed()), entry.timeMs())
                    .without(erased::contains);
            if (!event.hasNoTies()) {
                write(
                        out,
                        event.withIds(entry.graph(), event.members()),
                        entry.origin().offset(),
                        entry.origin().timestampMs(),
                        null,
                        entry.isCompanion() ? new byte[0] : InputRecord.WITHHELD.array());
            }
        }
        return out.view();
    }

    public static BatchEntry read(BinaryReader in, TopicPartition partition) {
        return new BatchEntry(
                in.text(),
                in.int64(),
                in.bytes(),
                new InputRecord(partition, in.varint(), in.varint(), in.nullableBytes(), in.bytes()));
    }
}
