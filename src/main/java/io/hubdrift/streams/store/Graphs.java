package io.hubdrift.streams.store;

import io.hubdrift.graph.Snapshot;
import io.hubdrift.streams.codec.Decoder;
import io.hubdrift.streams.codec.Encoder;
import io.hubdrift.streams.codec.Format;
import java.lang.ref.SoftReference;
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
public final class Graphs {
    private final KeyValueStore<Bytes, byte[]> store;
    private final int limit;
    private final Map<String, Graph> byName = new LinkedHashMap<>();

    /** The snapshot of one window. */
    private record Built(long index, Snapshot snapshot) {}

    /** One graph. */
    public final class Graph {
        private final int number;
        private final String name;
        private Place place;

        /** Saves building a window again as the next baseline, for as long as the heap has room to spare. */
        private volatile SoftReference<@Nullable Built> lastBuilt = new SoftReference<>(null);

        private Graph(int number, String name, Place place) {
            this.number = number;
            this.name = name;
            this.place = place;
        }

        public int number() {
            return number;
        }

        public String name() {
            return name;
        }

        public Place place() {
            return place;
        }

        /** Any thread may call this. */
        public void remember(long index, Snapshot snapshot) {
            lastBuilt = new SoftReference<>(new Built(index, snapshot));
        }

        @Nullable
        public Snapshot snapshotOf(long index) {
            Built built = lastBuilt.get();
            return built != null && built.index() == index ? built.snapshot() : null;
        }

        public void moveTo(Place next) {
            place = next;
            store.put(
                    Keys.graph(number),
                    new Encoder(Format.GRAPH, 64)
                            .text(name)
                            .number(next.firstStep())
                            .number(next.lastReported())
                            .number(next.baseStep())
                            .count(next.baseEvents())
                            .toBytes());
        }
    }

    public Graphs(KeyValueStore<Bytes, byte[]> store, int limit) {
        this.store = store;
        this.limit = limit;
        for (byte[] stored = store.get(Keys.graph(0)); stored != null; stored = store.get(Keys.graph(byName.size()))) {
            Decoder in = new Decoder(Format.GRAPH, stored);
            Graph graph =
                    new Graph(byName.size(), in.text(), new Place(in.number(), in.number(), in.number(), in.count()));
            byName.put(graph.name, graph);
        }
    }

    /** The graph of this name, which is added if it is new; or null if there is no room for another. */
    @Nullable
    public Graph admit(String name) {
        Graph graph = byName.get(name);
        if (graph == null && byName.size() < limit) {
            graph = new Graph(byName.size(), name, Place.START);
            graph.moveTo(Place.START);
            byName.put(name, graph);
        }
        return graph;
    }

    public Collection<Graph> all() {
        return byName.values();
    }
}
