package io.hubdrift.streams.store;

import io.hubdrift.base.Budget;
import io.hubdrift.streams.codec.Decoder;
import io.hubdrift.streams.codec.Encoder;
import io.hubdrift.streams.codec.Slice;
import io.hubdrift.streams.codec.Tally;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Runs of bytes by graph and step, as numbered <i>chunks</i> under a {@link Tally}. Events are only appended: adding up
 * ties here would cost a store write and a changelog record for each.
 */
public final class ChunkStore {
    /** A chunk this small is extended rather than followed by another, so that a trickle does not make millions. */
    private static final int SMALL_CHUNK_BYTES = 2048;

    private final KeyValueStore<Bytes, byte[]> store;
    private final Keys.Series series;

    /** By graph, a step before which nothing is left. Without it, each search would wade through the deleted keys. */
    private final Int2LongMap sweptBefore = new Int2LongOpenHashMap();

    /** What one step of one graph holds. */
    public record Part(ChunkStore store, int graph, long step, Tally tally) {
        Slice chunk(int chunk) {
            return store.chunk(graph, step, chunk);
        }
    }

    ChunkStore(KeyValueStore<Bytes, byte[]> store, Keys.Series series) {
        this.store = store;
        this.series = series;
    }

    void append(int graph, long step, Slice events, Tally added) {
        Tally old = tally(graph, step);
        boolean extendsLast = old.chunks() > 0 && old.lastChunkBytes() + events.length() <= SMALL_CHUNK_BYTES;
        int chunk = extendsLast ? old.chunks() - 1 : old.chunks();
        int chunkBytes = (extendsLast ? old.lastChunkBytes() : 0) + events.length();
        Encoder out = new Encoder(series.format(), chunkBytes + 10);
        if (extendsLast) {
            out.raw(chunk(graph, step, chunk));
        }
        store.put(series.chunk(graph, step, chunk), out.raw(events).toBytes());
        store.put(
                series.tally(graph, step),
                old.plus(added).inChunks(chunk + 1, chunkBytes).toBytes());
    }

    /** The steps from one to another that have events. */
    List<Part> parts(int graph, long first, long last) {
        List<Part> parts = new ArrayList<>();
        if (first == last) {
            Tally tally = tally(graph, first);
            return tally.chunks() == 0 ? parts : List.of(new Part(this, graph, first, tally));
        }
        if (first < last) {
            try (KeyValueIterator<Bytes, byte[]> tallies = range(graph, first, last)) {
                while (tallies.hasNext()) {
                    KeyValue<Bytes, byte[]> found = tallies.next();
                    parts.add(new Part(this, graph, Keys.stepOf(found.key), Tally.read(found.value)));
                }
            }
        }
        return parts;
    }

    /** The first step from one to another that has events. */
    OptionalLong first(int graph, long from, long last) {
        if (from <= last && store.get(series.tally(graph, from)) != null) {
            return OptionalLong.of(from);
        }
        if (from >= last) {
            return OptionalLong.empty();
        }
        try (KeyValueIterator<Bytes, byte[]> tallies = range(graph, from, last)) {
            return tallies.hasNext() ? OptionalLong.of(Keys.stepOf(tallies.peekNextKey())) : OptionalLong.empty();
        }
    }

    /** Deletes steps up to this one, to which nothing may be added again, as time allows. Says whether all are gone. */
    boolean sweep(int graph, long last, Budget budget) {
        while (true) {
            OptionalLong step = first(graph, sweptBefore.getOrDefault(graph, Long.MIN_VALUE), last);
            if (step.isEmpty()) {
                sweptBefore.put(graph, last + 1);
                return true;
            }
            if (!budget.hasTime() || !delete(graph, step.getAsLong(), budget)) {
                return false;
            }
            sweptBefore.put(graph, step.getAsLong() + 1);
        }
    }

    /** Deletes as much of a step as time allows, and says whether it is gone. The tally keeps the place. */
    boolean delete(int graph, long step, Budget budget) {
        int chunks = tally(graph, step).chunks();
        if (chunks == 0) {
            return true;
        }
        do {
            store.put(series.chunk(graph, step, --chunks), null); // Unlike delete, this does not read the old value.
        } while (chunks > 0 && budget.hasTime());
        store.put(
                series.tally(graph, step),
                chunks == 0 ? null : Tally.EMPTY.inChunks(chunks, 0).toBytes());
        return chunks == 0;
    }

    private Tally tally(int graph, long step) {
        byte[] stored = store.get(series.tally(graph, step));
        return stored == null ? Tally.EMPTY : Tally.read(stored);
    }

    private Slice chunk(int graph, long step, int chunk) {
        byte[] stored = store.get(series.chunk(graph, step, chunk));
        return new Decoder(series.format(), Objects.requireNonNull(stored, "a chunk is missing from the store")).rest();
    }

    private KeyValueIterator<Bytes, byte[]> range(int graph, long first, long last) {
        return store.range(series.tally(graph, first), series.tally(graph, last));
    }
}
