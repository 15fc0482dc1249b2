package io.hubdrift.streams.codec;

import io.hubdrift.people.ErasedIds;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.ByteSlice;
import io.hubdrift.store.codec.StoredFormat;
import io.hubdrift.window.InputLoss;
import io.hubdrift.window.watermark.PartitionProgress;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The record that a collector sends to an assembler: the events of its graphs since the last batch, and how far the
 * partition has got after them. Every assembler gets a batch whenever any does, and a heartbeat in between.
 *
 * @param partitionCount of the partition's topic
 * @param sequence counts the partition's batches; a heartbeat repeats the last number and has no entries
 * @param lastOffset of the last record that the collector has read
 * @param registryProblem why the collector cannot get a schema; empty if it can
 * @param graphs those of the batch's events, whoever assembles them
 * @param loss records before this batch that Kafka deleted unread
 * @param directory the {@linkplain People#fingerprint fingerprint} of what the collector knows of people
 * @param entries a run of {@link BatchEntry}
 */
public record Batch(
        TopicPartition partition,
        int partitionCount,
        long sequence,
        long lastOffset,
        PartitionProgress progress,
        BatchCounts counts,
        String registryProblem,
        List<String> graphs,
        @Nullable InputLoss loss,
        long directory,
        ByteSlice entries) {
    /** The size at which pending events go out without waiting. */
    public static final int FULL_BYTES = 128 << 10;

    /** Without the erased, and without any copy of the input. */
    public Batch without(ErasedIds erased) {
        return new Batch(
                partition,
                partitionCount,
                sequence,
                lastOffset,
                progress,
                counts.withoutInput(),
                registryProblem,
                graphs,
                loss,
                directory,
                BatchEntry.without(entries, erased));
    }

    public byte[] toBytes() {
        BinaryWriter out = new BinaryWriter(StoredFormat.BATCH, 256)
                .text(partition.topic())
                .varint(partition.partition())
                .varint(partitionCount)
                .varint(sequence)
                .int64(lastOffset);
        TimeCodec.write(out, progress);
        counts.write(out);
        out.text(registryProblem);
        out.varint(graphs.size());
        graphs.forEach(out::text);
        out.int64(directory).flag(loss != null);
        if (loss != null) {
            out.json(loss);
        }
        return out.toBytesFollowedBy(entries);
    }

    public static Batch read(byte[] value) {
        BinaryReader in = new BinaryReader(StoredFormat.BATCH, value);
        TopicPartition partition = new TopicPartition(in.text(), in.smallVarint());
        int partitionCount = in.smallVarint();
        long sequence = in.varint();
        long lastOffset = in.int64();
        PartitionProgress progress = TimeCodec.readProgress(in);
        BatchCounts counts = BatchCounts.read(in);
        String registryProblem = in.version() > 1 ? in.text() : "";
        List<String> graphs = new ArrayList<>();
        for (int left = in.smallVarint(); left > 0; left--) {
            graphs.add(in.text());
        }
        long directory = in.version() > 2 ? in.int64() : 0;
        return new Batch(
                partition,
                partitionCount,
                sequence,
                lastOffset,
                progress,
                counts,
                registryProblem,
                graphs,
                in.version() > 2 && in.flag() ? in.json(InputLoss.class) : null,
                directory,
                in.rest());
    }
}
