package io.hubdrift.streams.collect;

import io.hubdrift.event.registry.SchemaCache;
import io.hubdrift.streams.codec.Batch;
import io.hubdrift.streams.codec.BatchCounts;
import io.hubdrift.streams.codec.BatchEntry;
import io.hubdrift.streams.codec.BinaryReader;
import io.hubdrift.streams.codec.BinaryWriter;
import io.hubdrift.streams.codec.ByteSlice;
import io.hubdrift.streams.task.ProcessorServices;
import io.hubdrift.streams.task.RoutedValue;
import io.hubdrift.window.watermark.EventTimeSettings;
import io.hubdrift.window.watermark.LateEventRule;
import io.hubdrift.window.watermark.PartitionLag;
import io.hubdrift.window.watermark.PartitionProgress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Sends one partition's {@link PendingEvents} on as one {@link Batch} for each assembler, and sends heartbeats in
 * between.
 */
public final class BatchSender {

    private static final long HEARTBEAT_MS = 1000;

    private final ProcessorServices services;
    private final ProcessorContext<byte[], RoutedValue> context;
    private final TopicPartition partition;
    private final PendingEvents pending;
    private final Set<String> announced = new HashSet<>();
    private boolean isRestored;
    private long tickedWatermarkMs = EventTimeSettings.NEVER;
    private long sentAtMs = EventTimeSettings.NEVER;
    private PartitionLag lag = PartitionLag.UNKNOWN;
    private PartitionLag sentLag = PartitionLag.UNKNOWN;

    BatchSender(
            ProcessorServices services,
            ProcessorContext<byte[], RoutedValue> context,
            TopicPartition partition,
            PendingEvents pending) {
        this.partition = partition;
        this.services = services;
        this.context = context;
        this.pending = pending;
        isRestored = pending.hasUnsent();
    }

    /** The assembler that a batch is for. */
    public static int assemblerOf(byte[] key) {
        return ByteBuffer.wrap(key).getInt();
    }

    /** Call before adding an event. Restored ones go out as they are, as a former owner may send them too. */
    void makeRoom(long nowMs) {
        if (isRestored || pending.entries().size() >= Batch.FULL_BYTES) {
            send(progress(lag.afterMoreRecords(nowMs)), nowMs);
        }
    }

    /** Sends a batch or a heartbeat if one is due. See {@link RestDetector} for what rest is. */
    void tick(PartitionLag newLag, boolean isAtRest, long nowMs) {
        lag = newLag;
        EventTimeSettings timeSettings = services.settings().timeSettings();
        long watermarkMs = lag.isIdle() ? tickedWatermarkMs : progress(lag).watermarkMs(timeSettings);
        boolean isDoneWithAStep = watermarkMs > tickedWatermarkMs
                && (tickedWatermarkMs == EventTimeSettings.NEVER
                        || LateEventRule.isLate(timeSettings.steps(), tickedWatermarkMs, watermarkMs));
        tickedWatermarkMs = Math.max(tickedWatermarkMs, watermarkMs);
        if (pending.hasUnsent() || isDoneWithAStep || isHeartbeatDue(isAtRest, nowMs)) {
            send(progress(lag), nowMs);
        }
        if (isDoneWithAStep) {
            context.commit(); // The assemblers see only what is committed.
        }
    }

    private boolean isHeartbeatDue(boolean isAtRest, long nowMs) {
        if (lag.isIdle() != sentLag.isIdle()) {
            return true;
        }
        if (lag.isIdle() && isAtRest) {
            // All partitions pick the same moments, so their heartbeats share one transaction.
            return Math.floorDiv(nowMs, PartitionLag.RESTING_HEARTBEAT_MS)
                    != Math.floorDiv(sentAtMs, PartitionLag.RESTING_HEARTBEAT_MS);
        }
        // An idle partition vouches only for the past, so each fresh look at it is news.
        return (lag.isIdle() && lag.caughtUpAtMs() != sentLag.caughtUpAtMs())
                || Math.abs(nowMs - sentAtMs) >= HEARTBEAT_MS;
    }

    private PartitionProgress progress(PartitionLag asOf) {
        return new PartitionProgress(pending.watermarks().time(asOf), asOf);
    }

    private void send(PartitionProgress progress, long nowMs) {
        List<String> newGraphs = new ArrayList<>();
        ByteSlice[] shares = shareOut(graph -> {
            // Past the limit, every assembler knows enough graphs to refuse the rest.
            if (announced.size() < services.settings().limits().graphs() && announced.add(graph)) {
                newGraphs.add(graph);
            }
        });
        BatchCounts counts = pending.counts();
        String registryProblem = Optional.ofNullable(services.schemas())
                .flatMap(SchemaCache::problem)
                .orElse("");
        if (pending.hasUnsent()) {
            pending.markSent(); // The entries' bytes stay as they are until the next event.
        }
        for (int assembler = 0; assembler < shares.length; assembler++) {

            Batch batch = new Batch(
                    partition,
                    services.layout().partitionsOf(partition.topic()),
                    pending.sequence(),
                    pending.lastOffset(),
                    progress,
                    counts,
                    registryProblem,
                    newGraphs,
                    shares[assembler]);
            byte[] key = ByteBuffer.allocate(Integer.BYTES).putInt(assembler).array();
            context.forward(new Record<>(key, new RoutedValue(RoutedValue.Route.BATCHES, batch.toBytes()), nowMs));
        }
        isRestored = false;
        sentAtMs = nowMs;
        sentLag = progress.lag();
    }

    /** Divides the entries among the assemblers, and names each graph among them at least once. */
    private ByteSlice[] shareOut(Consumer<String> graphs) {
        BinaryWriter[] shares = new BinaryWriter[services.layout().assemblers()];
        Arrays.setAll(shares, assembler -> new BinaryWriter(0));
        String onlyGraph = pending.onlyGraph();
        if (onlyGraph != null) {
            graphs.accept(onlyGraph);
            shares[services.layout().assemblerOf(onlyGraph)] = pending.entries();
        } else {
            for (BinaryReader in = new BinaryReader(pending.entries().view()); in.hasMore(); ) {
                ByteSlice from = in.rest();
                String graph = BatchEntry.read(in, partition).graph();
                graphs.accept(graph);
                shares[services.layout().assemblerOf(graph)].raw(in.readSince(from));
            }
        }
        return Stream.of(shares).map(BinaryWriter::view).toArray(ByteSlice[]::new);
    }
}
