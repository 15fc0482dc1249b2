package io.hubdrift.streams;

import io.hubdrift.client.Topics;
import io.hubdrift.streams.assemble.Assembler;
import io.hubdrift.streams.assemble.RankingPool;
import io.hubdrift.streams.collect.BatchSender;
import io.hubdrift.streams.collect.Collector;
import io.hubdrift.streams.collect.CommitHooks;
import io.hubdrift.streams.collect.LagProbe;
import io.hubdrift.streams.task.Names;
import io.hubdrift.streams.task.Output;
import io.hubdrift.streams.task.Output.Route;
import io.hubdrift.streams.task.RevivalGuard;
import io.hubdrift.streams.task.Stage;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsBuilder;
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

/** The topology. */
final class Wiring {
    private static final Serde<byte[]> BYTES = Serdes.ByteArray();

    private Wiring() {}

    static void addTo(StreamsBuilder builder, Stage stage, LagProbe probe, RankingPool pool) {
        Topics topics = stage.settings().topics();
        CommitHooks hooks = new CommitHooks("commit-hooks");
        builder.addStateStore(new RevivalGuard.Builder(Names.COLLECTOR_GUARD))
                .addStateStore(new RevivalGuard.Builder(Names.ASSEMBLER_GUARD))
                .addStateStore(store(hooks).withCachingEnabled().withLoggingDisabled())
                .addStateStore(store(Stores.persistentKeyValueStore(Names.JOURNAL)))
                .addStateStore(
                        store(Stores.persistentKeyValueStore(Names.WINDOWS)).withCachingEnabled())
                .addStateStore(store(Stores.inMemoryKeyValueStore(Names.SETTINGS)));

        // Kafka Streams would drop a record without a timestamp, or stop at it. Here it gets 0.
        Consumed<byte[], byte[]> edges = Consumed.with(BYTES, BYTES)
                .withTimestampExtractor((record, partitionTime) -> Math.max(0, record.timestamp()));
        KStream<byte[], Output> collected = builder.stream(topics.edges(), edges)
                .process(
                        () -> new Collector(stage, probe, hooks),
                        Named.as("collect"),
                        Names.COLLECTOR_GUARD,
                        Names.JOURNAL,
                        hooks.name());

        KStream<byte[], Output> assembled = only(Route.BATCHES, collected)
                .repartition(Repartitioned.with(BYTES, serde(Route.BATCHES))
                        .withName(Names.BATCHES)
                        .withNumberOfPartitions(stage.shape().assemblers())
                        .withStreamPartitioner(new ToAssembler()))
                .process(
                        () -> new Assembler(stage, pool),
                        Named.as("assemble"),
                        Names.ASSEMBLER_GUARD,
                        Names.WINDOWS,
                        Names.SETTINGS);

        send(collected, Route.REJECTED, topics.rejected());
        send(assembled, Route.REJECTED, topics.rejected());
        send(assembled, Route.HUBS, topics.hubs());
        send(assembled, Route.ALERTS, topics.alerts());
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
