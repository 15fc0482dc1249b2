package io.hubdrift.store;

import io.hubdrift.base.Deadline;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.ByteSlice;
import io.hubdrift.store.codec.StepCounts;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * Stores runs of bytes by graph and step, as numbered <i>chunks</i> with their {@link StepCounts}. Events are only
 * appended: adding up ties here would cost a store write and a changelog record for each.
 */
public final class ChunkStore {
    /** A chunk this small is extended rather than followed by another, so that a trickle does not make millions. */
    private static final int SMALL_CHUNK_BYTES = 2048;

    private final ByteStore store;
    private final StoreKeys.ChunkKind kind;

    /** By graph, a step before which nothing is left. Without it, each search would wade through the deleted keys. */
    private final Int2LongMap sweptBefore = new Int2LongOpenHashMap();

    /** What one step of one graph holds. */
    public record StoredStep(ChunkStore store, int graph, long step, StepCounts counts) {
        ByteSlice chunk(int chunk) {
            return store.chunk(graph, step, chunk);
        }
    }

    ChunkStore(ByteStore store, StoreKeys.ChunkKind kind) {
        this.store = store;
        this.kind = kind;
    }

    void append(int graph, long step, ByteSlice events, StepCounts added) {
        StepCounts old = counts(graph, step);
        boolean extendsLast = old.chunks() > 0 && old.lastChunkBytes() + events.length() <= SMALL_CHUNK_BYTES;
        int chunk = extendsLast ? old.chunks() - 1 : old.chunks();
        int chunkBytes = (extendsLast ? old.lastChunkBytes() : 0) + events.length();
        BinaryWriter out = new BinaryWriter(kind.format(), chunkBytes + 10);
        if (extendsLast) {
            out.raw(chunk(graph, step, chunk));
        }
        store.put(kind.chunk(graph, step, chunk), out.raw(events).toBytes());
        store.put(
                kind.counts(graph, step),
                old.plus(added).inChunks(chunk + 1, chunkBytes).toBytes());
    }

    void setRepeats(int graph, long step, long repeats) {
        setCounts(graph, step, counts(graph, step).withRepeats(repeats));
    }

    void setCounts(int graph, long step, StepCounts counts) {
        store.put(kind.counts(graph, step), counts.toBytes());
    }

    /** Puts other bytes in place of one chunk, and leaves the step's counts as they are. */
    void replace(StoredStep step, int chunk, ByteSlice bytes) {
        store.put(
                kind.chunk(step.graph(), step.step(), chunk),
                new BinaryWriter(kind.format(), 0).toBytesFollowedBy(bytes));
    }

    /** The steps from one to another that have events. */
    List<StoredStep> parts(int graph, long first, long last) {
        List<StoredStep> parts = new ArrayList<>();
        if (first == last) {
            StepCounts counts = counts(graph, first);
            return counts.chunks() == 0 ? parts : List.of(new StoredStep(this, graph, first, counts));
        }
        if (first < last) {
            store.scan(
                    kind.counts(graph, first),
                    kind.counts(graph, last),
                    (key, counts) ->
                            parts.add(new StoredStep(this, graph, StoreKeys.stepOf(key), StepCounts.read(counts))));
        }
        return parts;
    }

    /** The first step from one to another that has events. */
    OptionalLong first(int graph, long from, long last) {
        if (from <= last && store.get(kind.counts(graph, from)) != null) {
            return OptionalLong.of(from);
        }
        if (from >= last) {
            return OptionalLong.empty();
        }
        OptionalLong[] found = {OptionalLong.empty()};
        store.scan(kind.counts(graph, from), kind.counts(graph, last), (key, counts) -> {
            found[0] = OptionalLong.of(StoreKeys.stepOf(key));
            return false;
        });
        return found[0];
    }

    /** Deletes steps up to this one, to which nothing may be added again, as time allows. Says whether all are gone. */
    boolean deleteUpTo(int graph, long last, Deadline deadline) {
        while (true) {
            OptionalLong step = first(graph, sweptBefore.getOrDefault(graph, Long.MIN_VALUE), last);
            if (step.isEmpty()) {
                sweptBefore.put(graph, last + 1);
                return true;
            }
            if (!deadline.hasTime() || !delete(graph, step.getAsLong(), deadline)) {
                return false;
            }
            sweptBefore.put(graph, step.getAsLong() + 1);
        }
    }

    void deleteAll(int graph) {
        deleteUpTo(graph, Long.MAX_VALUE - 1, Deadline.of(Duration.ofDays(1)));
        sweptBefore.remove(graph);
    }

    /**
     * Deletes as much of a step as time allows, and says whether it is gone. Its counts say how many chunks are left.
     */
    boolean delete(int graph, long step, Deadline deadline) {
        int chunks = counts(graph, step).chunks();
        if (chunks == 0) {
            return true;
        }
        do {
            store.put(kind.chunk(graph, step, --chunks), null);
        } while (chunks > 0 && deadline.hasTime());
        store.put(
                kind.counts(graph, step),
                chunks == 0 ? null : StepCounts.EMPTY.inChunks(chunks, 0).toBytes());
        return chunks == 0;
    }

    private StepCounts counts(int graph, long step) {
        byte[] stored = store.get(kind.counts(graph, step));
        return stored == null ? StepCounts.EMPTY : StepCounts.read(stored);
    }

    private ByteSlice chunk(int graph, long step, int chunk) {
        byte[] stored = store.get(kind.chunk(graph, step, chunk));
        return new BinaryReader(kind.format(), Objects.requireNonNull(stored, "a chunk is missing from the store"))
                .rest();
    }
}
