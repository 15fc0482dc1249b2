package io.hubdrift.streams;

import java.util.Objects;
import java.util.OptionalLong;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The events of each graph and window, as numbered <i>chunks</i> of {@link PackedEvent} under a {@link Tally}. Events
 * are only appended: adding up ties here would cost a store write and a changelog record for each.
 */
final class WindowStore {
    /** A chunk this small is extended rather than followed by another, so that a trickle does not make millions. */
    private static final int SMALL_CHUNK_BYTES = 2048;

    private final KeyValueStore<Bytes, byte[]> store;

    /**
     * How much a window holds. Members and ties are counted each time that they occur.
     *
     * @param lastChunkBytes the size of the events in the last chunk
     */
    record Tally(long events, long members, long ties, long bytes, int chunks, int lastChunkBytes) {
        static final Tally EMPTY = new Tally(0, 0, 0, 0, 0, 0);
    }

    /** Events that are about to be added to one window. */
    static final class Addition {
        private final Encoder packed = new Encoder(256);
        private long events;
        private long members;
        private long ties;

        void add(Slice event) {
            long size = PackedEvent.memberCount(event);
            packed.raw(event);
            events++;
            members += size;
            ties += size * (size - 1) / 2;
        }
    }

    WindowStore(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    void append(int graph, long index, Addition addition) {
        Tally old = tally(graph, index);
        int size = addition.packed.size();
        boolean extendsLast = old.chunks() > 0 && old.lastChunkBytes() + size <= SMALL_CHUNK_BYTES;
        int chunk = extendsLast ? old.chunks() - 1 : old.chunks();
        int chunkBytes = extendsLast ? old.lastChunkBytes() + size : size;
        Encoder out = new Encoder(Format.CHUNK, chunkBytes + 10);
        if (extendsLast) {
            out.raw(chunk(graph, index, chunk));
        }
        store.put(
                Keys.chunk(graph, index, chunk), out.raw(addition.packed.view()).toBytes());
        put(
                graph,
                index,
                new Tally(
                        old.events() + addition.events,
                        old.members() + addition.members,
                        old.ties() + addition.ties,
                        old.bytes() + size,
                        chunk + 1,
                        chunkBytes));
    }

    Tally tally(int graph, long index) {
        byte[] stored = store.get(Keys.window(graph, index));
        if (stored == null) {
            return Tally.EMPTY;
        }
        Decoder in = new Decoder(Format.WINDOW, stored);
        return new Tally(in.count(), in.count(), in.count(), in.count(), in.smallCount(), in.smallCount());
    }

    /** A run of {@link PackedEvent}. */
    Slice chunk(int graph, long index, int chunk) {
        byte[] stored = store.get(Keys.chunk(graph, index, chunk));
        return new Decoder(
                        Format.CHUNK, Objects.requireNonNull(stored, "a chunk of a window is missing from the store"))
                .rest();
    }

    /** The first window of a graph with events, from this one on. */
    OptionalLong firstFrom(int graph, long index) {
        if (store.get(Keys.window(graph, index)) != null) {
            return OptionalLong.of(index);
        }
        try (KeyValueIterator<Bytes, byte[]> windows =
                store.range(Keys.window(graph, index), Keys.window(graph, Long.MAX_VALUE))) {
            return windows.hasNext() ? OptionalLong.of(Keys.indexOf(windows.peekNextKey())) : OptionalLong.empty();
        }
    }

    /** Deletes as much of a window as time allows, and says whether it is gone. The tally keeps the place. */
    boolean delete(int graph, long index, Budget budget) {
        int chunks = tally(graph, index).chunks();
        if (chunks == 0) {
            return true;
        }
        do {
            store.put(Keys.chunk(graph, index, --chunks), null); // Unlike delete, this does not read the old value.
        } while (chunks > 0 && budget.hasTime());
        if (chunks == 0) {
            store.put(Keys.window(graph, index), null);
        } else {
            put(graph, index, new Tally(0, 0, 0, 0, chunks, 0));
        }
        return chunks == 0;
    }

    private void put(int graph, long index, Tally tally) {
        Encoder out = new Encoder(Format.WINDOW, 32)
                .count(tally.events())
                .count(tally.members())
                .count(tally.ties())
                .count(tally.bytes())
                .count(tally.chunks())
                .count(tally.lastChunkBytes());
        store.put(Keys.window(graph, index), out.toBytes());
    }
}
