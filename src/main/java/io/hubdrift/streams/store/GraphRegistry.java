package io.hubdrift.streams.store;

import io.hubdrift.streams.codec.BinaryReader;
import io.hubdrift.streams.codec.BinaryWriter;
import io.hubdrift.streams.codec.StoredFormat;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The graphs that an assembler knows, numbered as they came, and how far each has been reported. It also knows the
 * other assemblers' graphs, so that the limit holds for all of them together.
 */
public final class GraphRegistry {
    private final KeyValueStore<Bytes, byte[]> store;
    private final int limit;
    private final Map<String, GraphState> byName = new LinkedHashMap<>();

    /** One graph's number, name and cursor. */
    public final class GraphState {
        private final int number;
        private final String name;
        private ReportCursor cursor;

        private final SnapshotCache cache = new SnapshotCache();

        private GraphState(int number, String name, ReportCursor cursor) {
            this.number = number;
            this.name = name;
            this.cursor = cursor;
        }

        public int number() {
            return number;
        }

        public String name() {
            return name;
        }

        public ReportCursor cursor() {
            return cursor;
        }

        public SnapshotCache cache() {
            return cache;
        }

        public void moveTo(ReportCursor next) {
            cursor = next;
            store.put(
                    StoreKeys.graph(number),
                    new BinaryWriter(StoredFormat.GRAPH, 64)
                            .text(name)
                            .int64(next.firstStep())
                            .int64(next.lastReported())
                            .int64(next.baseStep())
                            .varint(next.baseEvents())
                            .toBytes());
        }
    }

    public GraphRegistry(KeyValueStore<Bytes, byte[]> store, int limit) {
        this.store = store;
        this.limit = limit;
        for (byte[] stored = store.get(StoreKeys.graph(0));
                stored != null;
                stored = store.get(StoreKeys.graph(byName.size()))) {
            BinaryReader in = new BinaryReader(StoredFormat.GRAPH, stored);
            GraphState graph = new GraphState(
                    byName.size(), in.text(), new ReportCursor(in.int64(), in.int64(), in.int64(), in.varint()));
            byName.put(graph.name, graph);
        }
    }

    /** The graph of this name, which is added if it is new; or null if there is no room for another. */
    @Nullable
    public GraphState admit(String name) {
        GraphState graph = byName.get(name);
        if (graph == null && byName.size() < limit) {
            graph = new GraphState(byName.size(), name, ReportCursor.START);
            graph.moveTo(ReportCursor.START);
            byName.put(name, graph);
        }
        return graph;
    }

    public Collection<GraphState> all() {
        return byName.values();
    }
}
