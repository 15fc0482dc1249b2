package io.hubdrift.streams.collect;

import io.hubdrift.streams.codec.Batch;
import io.hubdrift.streams.codec.Decoder;
import io.hubdrift.streams.codec.Encoder;
import io.hubdrift.streams.codec.Entry;
import io.hubdrift.streams.codec.Slice;
import io.hubdrift.streams.task.Output;
import io.hubdrift.streams.task.Stage;
import io.hubdrift.window.Progress;
import io.hubdrift.window.TimeRules;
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
    private long sentIdleAtMs = TimeRules.NEVER;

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
            send(TimeRules.NEVER, nowMs);
        }
    }

    void tick(long idleAtMs, long nowMs) {
        if (journal.hasUnsent() || idleAtMs != sentIdleAtMs || Math.abs(nowMs - sentAtMs) >= HEARTBEAT_MS) {
            send(idleAtMs, nowMs);
        }
        long watermarkMs = journal.time().watermarkMs();
        if (watermarkMs > tickedWatermarkMs) {
            if (tickedWatermarkMs == TimeRules.NEVER
                    || stage.settings().timeRules().steps().isLate(tickedWatermarkMs, watermarkMs)) {
                // This partition is done with a step, and the assemblers see only what is committed.
                context.commit();
            }
            tickedWatermarkMs = watermarkMs;
        }
    }

    private void send(long idleAtMs, long nowMs) {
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
        if (journal.hasUnsent()) {
            journal.markSent();
        }
        Progress progress = new Progress(journal.time(), idleAtMs);
        for (int assembler = 0; assembler < shares.length; assembler++) {
            Slice entries = shares[assembler].view();
            Batch batch = new Batch(
                    partition,
                    stage.shape().partitionsOf(partition.topic()),
                    journal.sequence(),
                    journal.lastOffset(),
                    progress,
                    newGraphs,
                    entries);
            byte[] key = ByteBuffer.allocate(Integer.BYTES).putInt(assembler).array();
            context.forward(new Record<>(key, new Output(Output.Route.BATCHES, batch.toBytes()), nowMs));
        }
        isRestored = false;
        sentAtMs = nowMs;
        sentIdleAtMs = idleAtMs;
    }
}
