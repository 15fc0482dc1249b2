package io.hubdrift.store;

import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.ByteSlice;
import io.hubdrift.store.codec.StoredFormat;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;

/**
 * Buffers events on their way into the {@link ChunkStore}. A batch of shuffled history has an event or two for each of
 * a thousand steps, and appending those one by one would rewrite a chunk for each. Such a batch is stored whole
 * instead, as in a write-ahead log, and its events wait in memory until each step has many.
 */
public final class EventBuffer {
    /** A batch with no more steps than this, over all of its graphs, is appended at once. */
    private static final int FEW_STEPS = 16;

    /** About what a step takes beside its events. Counting it also keeps a flush well within a transaction's time. */
    private static final int STEP_BYTES = 400;

    private final ByteStore store;
    private final ChunkStore events;
    private final long maxBytes;

    /** By graph and step, the chunks to append. */
    private final Map<Integer, NavigableMap<Long, Deque<ChunkBuilder>>> waiting = new HashMap<>();

    private final BinaryWriter batch = new BinaryWriter(0);
    private int storedBatches;
    private int steps;
    private long bytes;
    private long earliestStep = Long.MAX_VALUE;

    /** Restores the stored batches. */
    EventBuffer(ByteStore store, ChunkStore events, long maxBytes) {
        this.store = store;
        this.events = events;
        this.maxBytes = maxBytes;
        for (byte[] stored = store.get(StoreKeys.buffered(0));
                stored != null;
                stored = store.get(StoreKeys.buffered(++storedBatches))) {
            for (BinaryReader in = new BinaryReader(StoredFormat.BUFFERED, stored); in.hasMore(); ) {
                hold(in.smallVarint(), in.int64(), in.varint(), in.bytes());
            }
        }
    }

    /** Adds an event that happened so long after its step began. Says whether it is the first here of that step. */
    public boolean add(int graph, long step, long offsetMs, ByteSlice event) {
        write(batch, graph, step, offsetMs, event);
        return hold(graph, step, offsetMs, event);
    }

    static void write(BinaryWriter out, int graph, long step, long offsetMs, ByteSlice event) {
        out.varint(graph)
                .int64(step)
                .varint(offsetMs)
                .varint(event.length() + 1L)
                .raw(event);
    }

    /**
     * Puts the events that were added into the store, in one way or the other. Call it before the processor returns.
     */
    public void endBatch() {
        if (steps <= FEW_STEPS || bytes > maxBytes) {
            flush();
        } else if (batch.size() > 0) {
            store.put(
                    StoreKeys.buffered(storedBatches++),
                    new BinaryWriter(StoredFormat.BUFFERED, 0).toBytesFollowedBy(batch.view()));
        }
        batch.clear();
    }

    /** Sees to it that the chunk store has every event of the steps before this one. */
    public void flushBefore(long step) {
        if (earliestStep < step) {
            flush();
        }
    }

    /** The first of a graph's steps, from this one on, that has an event here. */
    OptionalLong first(int graph, long from) {
        Long step = waiting.getOrDefault(graph, Collections.emptyNavigableMap()).ceilingKey(from);
        return step == null ? OptionalLong.empty() : OptionalLong.of(step);
    }

    private boolean hold(int graph, long step, long offsetMs, ByteSlice event) {
        Deque<ChunkBuilder> chunks = waiting.computeIfAbsent(graph, none -> new TreeMap<>())
                .computeIfAbsent(step, none -> new ArrayDeque<>(1));
        boolean isFirst = chunks.isEmpty();
        if (isFirst || chunks.getLast().events().length() >= ChunkWriter.CHUNK_BYTES) {
            chunks.add(new ChunkBuilder());
        }
        chunks.getLast().add(offsetMs, event);
        steps += isFirst ? 1 : 0;
        bytes += event.length() + (isFirst ? STEP_BYTES : 0);
        earliestStep = Math.min(earliestStep, step);
        return isFirst;
    }

    private void flush() {
        waiting.forEach((graph, byStep) -> byStep.forEach(
                (step, chunks) -> chunks.forEach(chunk -> events.append(graph, step, chunk.events(), chunk.counts()))));
        waiting.clear();
        while (storedBatches > 0) {
            store.put(StoreKeys.buffered(--storedBatches), null);
        }
        steps = 0;
        bytes = 0;
        earliestStep = Long.MAX_VALUE;
    }
}
