package io.hubdrift.streams.store;

import io.hubdrift.base.BadInputException;
import io.hubdrift.streams.codec.Batch;
import io.hubdrift.streams.codec.Decoder;
import io.hubdrift.streams.codec.Encoder;
import io.hubdrift.streams.codec.Format;
import io.hubdrift.streams.codec.TimeCodec;
import io.hubdrift.streams.task.TopicShape;
import io.hubdrift.window.watermark.EventClock;
import io.hubdrift.window.watermark.PartitionLag;
import io.hubdrift.window.watermark.Progress;
import io.hubdrift.window.watermark.TimeRules;
import io.hubdrift.window.watermark.Wait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** An assembler's {@link EventClock}, kept in its store with the last batch from each input partition. */
public final class StoredClock {
    private final KeyValueStore<Bytes, byte[]> store;
    private final TopicShape shape;
    private final EventClock clock;
    private final Map<TopicPartition, Mark> marks = new HashMap<>();

    /** The number by which the clock knows each partition that it waits for. */
    private final Map<TopicPartition, Integer> lanes = new HashMap<>();

    /** A batch's number, against the last one from its partition. */
    public enum Turn {
        NEXT,
        /** A heartbeat, or a batch that two owners of the partition have both sent. */
        SAME,
        /** From a collector that has been replaced and does not know it yet. */
        EARLIER
    }

    /** What is kept of a batch. */
    private record Mark(long sequence, long lastOffset, Progress progress) {}

    public StoredClock(KeyValueStore<Bytes, byte[]> store, TimeRules rules, TopicShape shape) {
        this.store = store;
        this.shape = shape;
        List<Progress> partitions = new ArrayList<>();
        for (String topic : shape.inputs().keySet()) {
            for (int number = 0; number < shape.partitionsOf(topic); number++) {
                TopicPartition partition = new TopicPartition(topic, number);
                lanes.put(partition, lanes.size());
                partitions.add(markOf(partition).progress());
            }
        }
        byte[] stored = store.get(Keys.clock());
        boolean hasEvents = store.get(Keys.graph(0)) != null;
        clock = new EventClock(
                rules,
                stored == null
                        ? EventClock.State.START
                        : TimeCodec.readClock(new Decoder(Format.CLOCK, stored), hasEvents),
                partitions);
    }

    public long timeMs() {
        return clock.timeMs();
    }

    /** See {@link EventClock#shownTimeMs}. */
    public long shownTimeMs() {
        return clock.shownTimeMs();
    }

    public Wait waitFor(long windowEndMs) {
        return clock.waitFor(windowEndMs);
    }

    public Optional<TopicPartition> partitionOf(Wait wait) {
        return lanes.keySet().stream()
                .filter(partition -> Objects.equals(lanes.get(partition), wait.partition()))
                .findFirst();
    }

    /** A partition whose collector has long been unable either to read a record or to reach the end. */
    public Optional<TopicPartition> blockedPartition(long forMs) {
        return lanes.keySet().stream()
                .filter(partition -> {
                    PartitionLag lag = markOf(partition).progress().lag();
                    return lag.atMs() - lag.movedAtMs() > forMs;
                })
                .findFirst();
    }

    /**
     * Where a batch stands among those from its partition.
     *
     * @throws BadInputException if events would be lost by going on
     */
    public Turn turnOf(Batch batch) {
        Mark last = markOf(batch.partition());
        if (batch.sequence() > last.sequence() + 1) {
            throw damaged("batches " + (last.sequence() + 1) + " to " + (batch.sequence() - 1) + " of "
                    + batch.partition() + " are missing");
        }
        if (batch.sequence() > last.sequence()) {
            return Turn.NEXT;
        }
        if (batch.lastOffset() > last.lastOffset()) {
            throw damaged("the collector of " + batch.partition() + " has forgotten what it sent");
        }
        return batch.sequence() == last.sequence() ? Turn.SAME : Turn.EARLIER;
    }

    /** Moves on, once the events of the batch are in their steps. */
    public void update(Batch batch) {
        Progress progress = batch.progress();
        marks.put(batch.partition(), new Mark(batch.sequence(), batch.lastOffset(), progress));
        Encoder mark =
                new Encoder(Format.PARTITION, 160).count(batch.sequence()).number(batch.lastOffset());
        TimeCodec.write(mark, progress);
        store.put(Keys.partition(batch.partition()), mark.toBytes());
        String topic = batch.partition().topic();
        if (shape.inputs().containsKey(topic)) {
            // The collector may know of partitions that were added since this instance started.
            for (int number = shape.partitionsOf(topic); number < batch.partitionCount(); number++) {
                lanes.putIfAbsent(new TopicPartition(topic, number), lanes.size());
            }
            int lane = lanes.computeIfAbsent(batch.partition(), added -> lanes.size());
            clock.update(lane, lanes.size(), progress, batch.counts().lowestEventMs());
            Encoder state = new Encoder(Format.CLOCK, 80);
            TimeCodec.write(state, clock.state());
            store.put(Keys.clock(), state.toBytes());
        }
    }

    private Mark markOf(TopicPartition partition) {
        return marks.computeIfAbsent(partition, unknown -> {
            byte[] stored = store.get(Keys.partition(partition));
            if (stored == null) {
                return new Mark(0, -1, Progress.UNKNOWN);
            }
            Decoder in = new Decoder(Format.PARTITION, stored);
            return new Mark(in.count(), in.number(), TimeCodec.readProgress(in));
        });
    }

    private static BadInputException damaged(String sign) {
        return new BadInputException("an internal topic or a store has lost records: " + sign
                + ". Read the input again with 'hubdrift reset', or under a new --application-id");
    }
}
