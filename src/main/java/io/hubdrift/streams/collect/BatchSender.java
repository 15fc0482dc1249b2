package io.hubdrift.streams.collect;

import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.ByteSlice;
import io.hubdrift.streams.codec.Batch;
import io.hubdrift.streams.codec.BatchCounts;
import io.hubdrift.streams.codec.BatchEntry;
import io.hubdrift.streams.task.TopicLayout;
import io.hubdrift.window.InputLoss;
import io.hubdrift.window.watermark.EventTimeSettings;
import io.hubdrift.window.watermark.LateEventRule;
import io.hubdrift.window.watermark.PartitionLag;
import io.hubdrift.window.watermark.PartitionProgress;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Sends one partition's {@link PendingEvents} on as one {@link Batch} for each assembler, and sends heartbeats in
 * between.
 */
public final class BatchSender {

    private static final long HEARTBEAT_MS = 1000;
    /** From all partitions together. Each costs the same however few events it has. */
    private static final int BATCHES_PER_TICK = 200;

    private final BatchOutput output;
    private final TopicLayout layout;
    private final EventTimeSettings timeSettings;
    private final EventFormat format;
    private final Supplier<String> registryProblem;
    private final TopicPartition partition;
    private final PendingEvents pending;
    /** How long events wait for a batch that is not full. With few partitions, they go at every tick. */
    private final long gapMs;

    private boolean isRestored;
    private long sentPromiseMs = EventTimeSettings.NEVER;
    private @Nullable InputLoss loss;
    private long tickedWatermarkMs = EventTimeSettings.NEVER;
    private long sentAtMs = EventTimeSettings.NEVER;
    private PartitionLag lag = PartitionLag.UNKNOWN;
    private PartitionLag sentLag = PartitionLag.UNKNOWN;

    /** Where batches go. */
    public interface BatchOutput {
        void send(int assembler, Batch batch, long nowMs);

        /** Asks for a commit soon, as the assemblers see only what is committed. */
        void commit();
    }

    /** The problem of the Schema Registry is empty while it has none. */
    public BatchSender(
            PendingEvents pending,
            BatchOutput output,
            TopicLayout layout,
            EventTimeSettings timeSettings,
            EventFormat format,
            Supplier<String> registryProblem) {
        this.output = output;
        this.layout = layout;
        this.timeSettings = timeSettings;
        this.format = format;
        this.registryProblem = registryProblem;
        partition = pending.partition();
        this.pending = pending;
        isRestored = pending.hasUnsent();
        gapMs = (long) layout.collectors()
                * layout.assemblers()
                / BATCHES_PER_TICK
                * CollectorProcessor.TICK.toMillis();
    }

    /** Call before adding an event. Restored ones go out as they are, as a former owner may send them too. */
    void makeRoom(long nowMs) {
        if (isRestored || pending.entries().size() >= Batch.FULL_BYTES) {
            send(progress(lag.afterMoreRecords(nowMs)), nowMs);
        }
    }

    /**
     * Call before adding an event that breaks a watermark record's promise, so that the assemblers hear of that first.
     */
    void sendPromise(long nowMs) {
        if (pending.watermarks().promisedMs() > sentPromiseMs) {
            send(progress(lag.afterMoreRecords(nowMs)), nowMs);
        }
    }

    /** Tells the assemblers before any later event can close a window. */
    void sendLoss(InputLoss found, long nowMs) {
        loss = found;
        send(progress(lag.afterMoreRecords(nowMs)), nowMs);
    }

    /** Sends a batch or a heartbeat if one is due. */
    void tick(PartitionLag newLag, long nowMs) {
        lag = newLag;

        long watermarkMs = lag.isIdle() ? tickedWatermarkMs : progress(lag).watermarkMs(timeSettings);
        boolean isDoneWithAStep = watermarkMs > tickedWatermarkMs
                && (tickedWatermarkMs == EventTimeSettings.NEVER
                        || LateEventRule.isLate(timeSettings.steps(), tickedWatermarkMs, watermarkMs));
        tickedWatermarkMs = Math.max(tickedWatermarkMs, watermarkMs);
        if ((pending.hasUnsent() && Math.abs(nowMs - sentAtMs) >= gapMs) || isDoneWithAStep || isHeartbeatDue(nowMs)) {
            send(progress(lag), nowMs);
        }
        if (isDoneWithAStep) {
            output.commit();
        }
    }

    private boolean isHeartbeatDue(long nowMs) {
        // An idle partition vouches only for the past, so each fresh look at it is news.
        return lag.isIdle() != sentLag.isIdle()
                || (lag.isIdle() && lag.caughtUpAtMs() != sentLag.caughtUpAtMs())
                || Math.abs(nowMs - sentAtMs) >= HEARTBEAT_MS;
    }

    private PartitionProgress progress(PartitionLag asOf) {
        return new PartitionProgress(pending.watermarks().time(asOf), asOf);
    }

    private void send(PartitionProgress progress, long nowMs) {
        Set<String> graphs = new LinkedHashSet<>();
        ByteSlice[] shares = shareOut(graph -> {
            // Past the limit, every assembler knows enough graphs to refuse the rest.
            if (graphs.size() < format.limits().graphs()) {
                graphs.add(graph);
            }
        });
        BatchCounts counts = pending.counts();
        String problem = registryProblem.get();
        if (pending.hasUnsent()) {
            pending.markSent(); // The entries' bytes stay as they are until the next event.
        }
        for (int assembler = 0; assembler < shares.length; assembler++) {

            Batch batch = new Batch(
                    partition,
                    layout.partitionsOf(partition.topic()),
                    pending.sequence(),
                    pending.lastOffset(),
                    progress,
                    counts,
                    problem,
                    List.copyOf(graphs),
                    loss,
                    format.people().fingerprint(),
                    shares[assembler]);
            output.send(assembler, batch, nowMs);
        }
        isRestored = false;
        loss = null;
        sentPromiseMs = progress.time().promisedMs();
        sentAtMs = nowMs;
        sentLag = progress.lag();
    }

    /** Divides the entries among the assemblers, and names each graph among them at least once. */
    private ByteSlice[] shareOut(Consumer<String> graphs) {
        BinaryWriter[] shares = new BinaryWriter[layout.assemblers()];
        Arrays.setAll(shares, assembler -> new BinaryWriter(0));
        String onlyGraph = pending.onlyGraph();
        if (onlyGraph != null) {
            graphs.accept(onlyGraph);
            shares[layout.assemblerOf(onlyGraph)] = pending.entries();
        } else {
            for (BinaryReader in = new BinaryReader(pending.entries().view()); in.hasMore(); ) {
                ByteSlice from = in.rest();
                String graph = BatchEntry.read(in, partition).graph();
                graphs.accept(graph);
                shares[layout.assemblerOf(graph)].raw(in.readSince(from));
            }
        }
        return Stream.of(shares).map(BinaryWriter::view).toArray(ByteSlice[]::new);
    }
}
