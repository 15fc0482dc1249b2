package io.hubdrift.streams.codec;

import io.hubdrift.event.SnapshotOrder;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.ByteSlice;
import io.hubdrift.store.codec.StoredFormat;
import io.hubdrift.window.watermark.WatermarkGenerator;
import org.apache.kafka.common.Uuid;

/**
 * The stored state of a collector for one input partition.
 *
 * @param hasUnsent whether anything has been read since the last batch
 * @param sequence the number of that batch
 * @param lastOffset of the last record in the topic with this id, or -1
 * @param entries a run of {@link BatchEntry}
 */
public record Journal(
        boolean hasUnsent,
        long sequence,
        WatermarkGenerator.GeneratorState time,
        Uuid topicId,
        long lastOffset,
        BatchCounts counts,
        SnapshotOrder snapshotOrder,
        ByteSlice entries) {
    public static Journal read(byte[] stored) {
        BinaryReader in = new BinaryReader(StoredFormat.JOURNAL, stored);
        return new Journal(
                in.flag(),
                in.varint(),
                TimeCodec.readGenerator(in),
                new Uuid(in.int64(), in.int64()),
                in.int64(),
                BatchCounts.read(in),
                in.version() > 2 ? new SnapshotOrder(in.int64(), in.int64()) : SnapshotOrder.START,
                in.rest());
    }

    /** Without the erased, and without any copy of the input. */
    public Journal without(ErasedIds erased) {
        return new Journal(
                hasUnsent,
                sequence,
                time,
                topicId,
                lastOffset,
                counts.withoutInput(),
                snapshotOrder,
                BatchEntry.without(entries, erased));
    }

    public byte[] toBytes() {
        BinaryWriter header =
                new BinaryWriter(StoredFormat.JOURNAL, 1200).flag(hasUnsent).varint(sequence);
        TimeCodec.write(header, time);
        header.int64(topicId.getMostSignificantBits())
                .int64(topicId.getLeastSignificantBits())
                .int64(lastOffset);
        counts.write(header);
        header.int64(snapshotOrder.timeMs()).int64(snapshotOrder.logPosition());
        return header.toBytesFollowedBy(entries);
    }
}
