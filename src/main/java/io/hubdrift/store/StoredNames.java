package io.hubdrift.store;

import io.hubdrift.base.TextHash;
import io.hubdrift.store.GraphRegistry.GraphState;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.StoredFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stores the names that come with a graph's events. Of several for one id, that of the earliest event stands, so that
 * the order of arrival does not matter.
 */
public final class StoredNames {
    private final ByteStore store;
    private final Map<GraphState, Boolean> hasAny = new HashMap<>();

    /** A name, and the time of the first event that had it. */
    private record DatedName(long timeMs, String name) {
        boolean isBefore(DatedName other) {
            return timeMs != other.timeMs ? timeMs < other.timeMs : name.compareTo(other.name) < 0;
        }
    }

    public StoredNames(ByteStore store) {
        this.store = store;
    }

    public void add(GraphState graph, String id, String name, long timeMs) {
        DatedName known = find(graph, id);
        if (known == null || new DatedName(timeMs, name).isBefore(known)) {
            store.put(
                    StoreKeys.name(graph.number(), TextHash.of(id)),
                    new BinaryWriter(StoredFormat.NAME, 48)
                            .int64(timeMs)
                            .text(name)
                            .toBytes());
            hasAny.put(graph, true);
        }
    }

    public boolean hasAny(GraphState graph) {
        return hasAny.computeIfAbsent(graph, unknown -> !keysOf(graph, 1).isEmpty());
    }

    /** The name that an id had been given before a time, if any. */
    public @Nullable String nameOf(GraphState graph, String id, long beforeMs) {
        DatedName known = hasAny(graph) ? find(graph, id) : null;
        return known == null || known.timeMs() >= beforeMs ? null : known.name();
    }

    /** Deletes the name of an id, and says whether there was one. */
    boolean forget(GraphState graph, String id) {
        boolean wasKnown = find(graph, id) != null;
        if (wasKnown) {
            store.put(StoreKeys.name(graph.number(), TextHash.of(id)), null);
        }
        return wasKnown;
    }

    /** Deletes all of a graph's names, so that another graph can take its number. */
    public void forget(GraphState graph) {
        keysOf(graph, Integer.MAX_VALUE).forEach(key -> store.put(key, null));
        hasAny.remove(graph);
    }

    private @Nullable DatedName find(GraphState graph, String id) {
        byte[] stored = store.get(StoreKeys.name(graph.number(), TextHash.of(id)));
        if (stored == null) {
            return null;
        }
        BinaryReader in = new BinaryReader(StoredFormat.NAME, stored);
        return new DatedName(in.int64(), in.text());
    }

    private List<byte[]> keysOf(GraphState graph, int limit) {
        List<byte[]> keys = new ArrayList<>();
        store.scan(
                StoreKeys.name(graph.number(), 0),
                StoreKeys.name(graph.number(), -1),
                (key, value) -> keys.add(key) && keys.size() < limit);
        return keys;
    }
}
