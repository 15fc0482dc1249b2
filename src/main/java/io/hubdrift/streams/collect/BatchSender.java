package io.hubdrift.streams.collect;

import io.hubdrift.streams.codec.Batch;
import io.hubdrift.streams.codec.BatchCounts;
import io.hubdrift.streams.codec.Decoder;
import io.hubdrift.streams.codec.Encoder;
import io.hubdrift.streams.codec.Entry;
import io.hubdrift.streams.codec.Slice;
import io.hubdrift.streams.task.Output;
import io.hubdrift.streams.task.Stage;
import io.hubdrift.window.watermark.LateEventRule;
import io.hubdrift.window.watermark.PartitionLag;
import io.hubdrift.window.watermark.Progress;
import io.hubdrift.window.watermark.TimeRules;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Empties one partition's journal into one {@link Batch} for each assembler, and keeps up heartbeats in between. */
public final class BatchSender {

    private static final long HEARTBEAT_MS = 1000;

    private final Stage stage;
    private final ProcessorContext<byte[], Output> context;
    private final TopicPartition partition;
    private final Journal journal;
    private final Set<String> announced = new HashSet<>();
    private boolean isRestored;
    private long tickedWatermarkMs = TimeRules.NEVER;
    private long sentAtMs = TimeRules.NEVER;
    private PartitionLag lag = PartitionLag.UNKNOWN;

    BatchSender(Stage stage, ProcessorContext<byte[], Output> context, TopicPartition partition, Journal journal) {
        this.partition = partition;
        this.stage = stage;
        this.context = context;
        this.journal = journal;
        isRestored = journal.hasUnsent();
    }

    /** The assembler that a batch is for. */
    public static int assemblerOf(byte[] key) {
        return ByteBuffer.wrap(key).getInt();
    }

    /** Call before adding to the journal. A restored one goes out as it is, as a former owner may send it too. */
    void makeRoom(long nowMs) {
        if (isRestored || journal.entries().size() >= Batch.FULL_BYTES) {
            send(progress(lag.afterMoreRecords(nowMs)), nowMs);
        }
    }

    void tick(PartitionLag newLag, long nowMs) {
        // An idle partition vouches only for the past, so each fresh look at it is news.
        boolean isIdleNews =
                newLag.isIdle() != lag.isIdle() || (lag.isIdle() && newLag.caughtUpAtMs() != lag.caughtUpAtMs());
        lag = newLag;
        TimeRules rules = stage.settings().timeRules();
        long watermarkMs = lag.isIdle() ? tickedWatermarkMs : progress(lag).watermarkMs(rules);
        boolean isDoneWithAStep = watermarkMs > tickedWatermarkMs
                && (tickedWatermarkMs == TimeRules.NEVER
                        || LateEventRule.isLate(rules.steps(), tickedWatermarkMs, watermarkMs));
        tickedWatermarkMs = Math.max(tickedWatermarkMs, watermarkMs);
        if (journal.hasUnsent() || isIdleNews || isDoneWithAStep || Math.abs(nowMs - sentAtMs) >= HEARTBEAT_MS) {
            send(progress(lag), nowMs);
        }
        if (isDoneWithAStep) {
            context.commit(); // The assemblers see only what is committed.
        }
    }

    private Progress progress(PartitionLag asOf) {
        return new Progress(journal.watermarks().time(asOf), asOf);
    }

    private void send(Progress progress, long nowMs) {
        Encoder[] shares = new Encoder[stage.shape().assemblers()];
        Arrays.setAll(shares, assembler -> new Encoder(0));
        List<String> newGraphs = new ArrayList<>();
        for (Decoder in = new Decoder(journal.entries().view()); in.hasMore(); ) {
            Slice from = in.rest();
            String graph = Entry.read(in, partition).graph();
            Encoder share = shares[stage.shape().assemblerOf(graph)];
            share.reserve(from.length()); // Often all the rest goes the same way.
            share.raw(in.readSince(from));
            // Past the limit, every assembler knows enough graphs to refuse the rest.
            if (announced.size() < stage.settings().limits().graphs() && announced.add(graph)) {
                newGraphs.add(graph);
            }
        }
        BatchCounts counts = journal.counts();
        if (journal.hasUnsent()) {
            journal.markSent();
        }
        for (int assembler = 0; assembler < shares.length; assembler++) {
            Slice entries = shares[assembler].view();
            Batch batch = new Batch(
                    partition,
                    stage.shape().partitionsOf(partition.topic()),
                    journal.sequence(),
                    journal.lastOffset(),
                    progress,
                    counts,
                    newGraphs,
                    entries);
            byte[] key = ByteBuffer.allocate(Integer.BYTES).putInt(assembler).array();
            context.forward(new Record<>(key, new Output(Output.Route.BATCHES, batch.toBytes()), nowMs));
        }
        isRestored = false;
        sentAtMs = nowMs;
    }
}
