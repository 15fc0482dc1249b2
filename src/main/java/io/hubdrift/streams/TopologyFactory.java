package io.hubdrift.streams;

import io.hubdrift.client.TopicNames;
import io.hubdrift.streams.assemble.AssemblerProcessor;
import io.hubdrift.streams.assemble.RankingPool;
import io.hubdrift.streams.collect.BatchSender;
import io.hubdrift.streams.collect.CollectorProcessor;
import io.hubdrift.streams.collect.CommitHooks;
import io.hubdrift.streams.collect.EndOffsetPoller;
import io.hubdrift.streams.task.InternalNames;
import io.hubdrift.streams.task.ProcessorServices;
import io.hubdrift.streams.task.RoutedValue;
import io.hubdrift.streams.task.RoutedValue.Route;
import io.hubdrift.streams.task.TaskRevivalGuard;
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

/** Builds the Kafka Streams topology: the collectors, the repartition topic, the assemblers and their stores. */
final class TopologyFactory {
    private static final Serde<byte[]> BYTES = Serdes.ByteArray();

    private TopologyFactory() {}

    static void addTo(StreamsBuilder builder, ProcessorServices services, EndOffsetPoller poller, RankingPool pool) {
        TopicNames topics = services.settings().topics();
        CommitHooks hooks = new CommitHooks("commit-hooks");
        builder.addStateStore(new TaskRevivalGuard.GuardBuilder(InternalNames.COLLECTOR_GUARD))
                .addStateStore(new TaskRevivalGuard.GuardBuilder(InternalNames.ASSEMBLER_GUARD))
                .addStateStore(store(hooks).withCachingEnabled().withLoggingDisabled())
                .addStateStore(store(Stores.persistentKeyValueStore(InternalNames.JOURNAL)))
                .addStateStore(store(Stores.persistentKeyValueStore(InternalNames.WINDOWS))
                        .withCachingEnabled())
                .addStateStore(store(Stores.inMemoryKeyValueStore(InternalNames.SETTINGS)));

        // Kafka Streams would drop a record without a timestamp, or stop at it. Here it gets 0.
        Consumed<byte[], byte[]> edges = Consumed.with(BYTES, BYTES)
                .withTimestampExtractor((record, partitionTime) -> Math.max(0, record.timestamp()));
        KStream<byte[], RoutedValue> collected = builder.stream(topics.edges(), edges)
                .process(
                        () -> new CollectorProcessor(services, poller, hooks),
                        Named.as("collect"),
                        InternalNames.COLLECTOR_GUARD,
                        InternalNames.JOURNAL,
                        hooks.name());

        KStream<byte[], RoutedValue> assembled = only(Route.BATCHES, collected)
                .repartition(Repartitioned.with(BYTES, serde(Route.BATCHES))
                        .withName(InternalNames.BATCHES)
                        .withNumberOfPartitions(services.layout().assemblers())
                        .withStreamPartitioner(new ToAssembler()))
                .process(
                        () -> new AssemblerProcessor(services, pool),
                        Named.as("assemble"),
                        InternalNames.ASSEMBLER_GUARD,
                        InternalNames.WINDOWS,
                        InternalNames.SETTINGS);

        send(collected, Route.REJECTED, topics.rejected());
        send(assembled, Route.REJECTED, topics.rejected());
        send(assembled, Route.HUBS, topics.hubs());
        send(assembled, Route.ALERTS, topics.alerts());
        if (services.layout().scores().isUsable()) {
            send(assembled, Route.SCORES, services.layout().scores().name());
        }
    }

    private static StoreBuilder<KeyValueStore<Bytes, byte[]>> store(KeyValueBytesStoreSupplier supplier) {
        return Stores.keyValueStoreBuilder(supplier, Serdes.Bytes(), BYTES);
    }

    private static KStream<byte[], RoutedValue> only(Route route, KStream<byte[], RoutedValue> outputs) {
        return outputs.filter((key, output) -> output.route() == route);
    }

    private static void send(KStream<byte[], RoutedValue> outputs, Route route, String topic) {
        only(route, outputs).to(topic, Produced.with(BYTES, serde(route)));
    }

    private static Serde<RoutedValue> serde(Route route) {
        return Serdes.serdeFrom((topic, output) -> output.value(), (topic, value) -> new RoutedValue(route, value));
    }

    /** Sends a batch to the partition that its key names. */
    private static final class ToAssembler implements StreamPartitioner<byte[], RoutedValue> {
        @Override
        @SuppressWarnings("removal") // Deprecated, but still the method that must be implemented.
        public Optional<Set<Integer>> partitions(String topic, byte[] key, RoutedValue batch, int count) {
            return Optional.of(Set.of(BatchSender.assemblerOf(key)));
        }
    }
}
