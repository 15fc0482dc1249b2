package io.hubdrift.streams;

import io.hubdrift.event.BadInputException;
import io.hubdrift.window.EventClock;
import io.hubdrift.window.Progress;
import io.hubdrift.window.TimeRules;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** An assembler's {@link EventClock}, kept in its store with the number of the last batch from each collector. */
final class StoredClock {
    private final KeyValueStore<Bytes, byte[]> store;
    private final EventClock clock;
    private final Int2LongOpenHashMap sequences = new Int2LongOpenHashMap();
    private final Int2LongOpenHashMap offsets = new Int2LongOpenHashMap();
    private int partitionCount;

    /** A batch's number, against the last one from its partition. */
    enum Turn {
        NEXT,
        /** A heartbeat, or a batch that two owners of the partition have both sent. */
        SAME,
        /** From a collector that has been replaced and does not know it yet. */
        EARLIER
    }

    StoredClock(KeyValueStore<Bytes, byte[]> store, TimeRules rules) {
        this.store = store;
        long timeMs = TimeRules.NEVER;
        byte[] stored = store.get(Keys.clock());
        if (stored != null) {
            Decoder in = new Decoder(Format.CLOCK, stored);
            timeMs = in.number();
            partitionCount = in.smallCount();
        }
        List<Progress> partitions = new ArrayList<>();
        for (int partition = 0; partition < partitionCount; partition++) {
            partitions.add(restore(partition));
        }
        clock = new EventClock(rules, timeMs, partitions);
    }

    long timeMs() {
        return clock.timeMs();
    }

    /**
     * Where a batch stands among those from its partition.
     *
     * @throws BadInputException if events would be lost by going on
     */
    Turn turnOf(Batch batch) {
        long last = sequences.get(batch.partition());
        if (batch.sequence() > last + 1) {
            throw damaged("batches " + (last + 1) + " to " + (batch.sequence() - 1) + " of input partition "
                    + batch.partition() + " are missing");
        }
        if (batch.sequence() > last) {
            return Turn.NEXT;
        }
        if (batch.lastOffset() > offsets.getOrDefault(batch.partition(), -1)) {
            throw damaged("the collector of input partition " + batch.partition() + " has forgotten what it sent");
        }
        return batch.sequence() == last ? Turn.SAME : Turn.EARLIER;
    }

    /** Moves on, once the events of the batch are in their windows. */
    void update(Batch batch) {
        Progress progress = batch.progress();
        sequences.put(batch.partition(), batch.sequence());
        offsets.put(batch.partition(), batch.lastOffset());
        partitionCount = Math.max(partitionCount, Math.max(batch.partitionCount(), batch.partition() + 1));
        clock.update(batch.partition(), partitionCount, progress);
        store.put(
                Keys.partition(batch.partition()),
                new Encoder(Format.PARTITION, 64)
                        .count(batch.sequence())
                        .number(batch.lastOffset())
                        .time(progress.time())
                        .number(progress.idleAtMs())
                        .toBytes());
        store.put(
                Keys.clock(),
                new Encoder(Format.CLOCK, 24)
                        .number(clock.timeMs())
                        .count(partitionCount)
                        .toBytes());
    }

    private Progress restore(int partition) {
        byte[] stored = store.get(Keys.partition(partition));
        if (stored == null) {
            return Progress.UNKNOWN;
        }
        Decoder in = new Decoder(Format.PARTITION, stored);
        sequences.put(partition, in.count());
        offsets.put(partition, in.number());
        return new Progress(in.time(), in.number());
    }

    private static BadInputException damaged(String sign) {
        return new BadInputException("an internal topic or a store has lost records: " + sign
                + ". Start afresh with a new --application-id");
    }
}
