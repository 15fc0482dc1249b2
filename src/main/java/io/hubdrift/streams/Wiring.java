package io.hubdrift.streams;

import io.hubdrift.client.Topics;
import io.hubdrift.streams.Output.Route;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** The topology. The names here are part of the names of internal topics, and must never change. */
final class Wiring {
    static final String JOURNAL = "journal";
    static final String WINDOWS = "windows";
    static final String SETTINGS = "settings";
    static final String BATCHES = "batches";
    static final String COLLECTOR_GUARD = "collector-guard";
    static final String ASSEMBLER_GUARD = "assembler-guard";

    private static final Serde<byte[]> BYTES = Serdes.ByteArray();

    private Wiring() {}

    static Topology topology(Stage stage, LagProbe probe, RankingPool pool) {
        Topics topics = stage.settings().topics();
        CommitHooks hooks = new CommitHooks("commit-hooks");
        StreamsBuilder builder = new StreamsBuilder()
                .addStateStore(new RevivalGuard.Builder(COLLECTOR_GUARD))
                .addStateStore(new RevivalGuard.Builder(ASSEMBLER_GUARD))
                .addStateStore(store(hooks).withCachingEnabled().withLoggingDisabled())
                .addStateStore(store(Stores.persistentKeyValueStore(JOURNAL)))
                .addStateStore(store(Stores.persistentKeyValueStore(WINDOWS)).withCachingEnabled())
                .addStateStore(store(Stores.inMemoryKeyValueStore(SETTINGS)));

        // Kafka Streams would drop a record without a timestamp, or stop at it. Here it gets 0.
        Consumed<byte[], byte[]> edges = Consumed.with(BYTES, BYTES)
                .withTimestampExtractor((record, partitionTime) -> Math.max(0, record.timestamp()));
        KStream<byte[], Output> collected = builder.stream(topics.edges(), edges)
                .process(
                        () -> new Collector(stage, probe, hooks),
                        Named.as("collect"),
                        COLLECTOR_GUARD,
                        JOURNAL,
                        hooks.name());

        KStream<byte[], Output> assembled = only(Route.BATCHES, collected)
                .repartition(Repartitioned.with(BYTES, serde(Route.BATCHES))
                        .withName(BATCHES)
                        .withNumberOfPartitions(stage.shape().assemblers())
                        .withStreamPartitioner(new ToAssembler()))
                .process(() -> new Assembler(stage, pool), Named.as("assemble"), ASSEMBLER_GUARD, WINDOWS, SETTINGS);

        send(collected, Route.REJECTED, topics.rejected());
        send(assembled, Route.REJECTED, topics.rejected());
        send(assembled, Route.HUBS, topics.hubs());
        send(assembled, Route.ALERTS, topics.alerts());
        return builder.build();
    }

    private static StoreBuilder<KeyValueStore<Bytes, byte[]>> store(KeyValueBytesStoreSupplier supplier) {
        return Stores.keyValueStoreBuilder(supplier, Serdes.Bytes(), BYTES);
    }

    private static KStream<byte[], Output> only(Route route, KStream<byte[], Output> outputs) {
        return outputs.filter((key, output) -> output.route() == route);
    }

    private static void send(KStream<byte[], Output> outputs, Route route, String topic) {
        only(route, outputs).to(topic, Produced.with(BYTES, serde(route)));
    }

    private static Serde<Output> serde(Route route) {
        return Serdes.serdeFrom((topic, output) -> output.value(), (topic, value) -> new Output(route, value));
    }

    /** Sends a batch to the partition that its key names. */
    private static final class ToAssembler implements StreamPartitioner<byte[], Output> {
        @Override
        @SuppressWarnings("removal") // Deprecated, but still the method that must be implemented.
        public Optional<Set<Integer>> partitions(String topic, byte[] key, Output batch, int count) {
            return Optional.of(Set.of(BatchSender.assemblerOf(key)));
        }
    }
}
