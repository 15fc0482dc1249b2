package io.hubdrift.streams;

import io.hubdrift.assemble.Assembler;
import io.hubdrift.assemble.RankingPool;
import io.hubdrift.assemble.WindowRanker;
import io.hubdrift.client.InputRecordReader;
import io.hubdrift.client.TopicNames;
import io.hubdrift.event.registry.SchemaCache;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.store.ByteStore;
import io.hubdrift.streams.assemble.AssemblerProcessor;
import io.hubdrift.streams.assemble.ReportWriter;
import io.hubdrift.streams.assemble.StatusPublisher;
import io.hubdrift.streams.assemble.StoredClock;
import io.hubdrift.streams.assemble.StoredSettings;
import io.hubdrift.streams.assemble.StoredStatus;
import io.hubdrift.streams.codec.Batch;
import io.hubdrift.streams.collect.BatchSender;
import io.hubdrift.streams.collect.CollectorProcessor;
import io.hubdrift.streams.collect.CommitHooks;
import io.hubdrift.streams.collect.EndOffsetPoller;
import io.hubdrift.streams.collect.PartitionReader;
import io.hubdrift.streams.collect.PendingEvents;
import io.hubdrift.streams.monitor.ClosedWindows;
import io.hubdrift.streams.task.DeadLetterWriter;
import io.hubdrift.streams.task.Deployment;
import io.hubdrift.streams.task.InternalNames;
import io.hubdrift.streams.task.KafkaByteStore;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.streams.task.RoutedValue;
import io.hubdrift.streams.task.RoutedValue.Route;
import io.hubdrift.streams.task.TaskOutput;
import io.hubdrift.streams.task.TaskRevivalGuard;
import io.hubdrift.streams.task.TopicLayout;
import io.hubdrift.window.watermark.EventTimeSettings;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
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
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Builds the Kafka Streams topology: the collectors, the repartition topic, the assemblers and their stores. This is
 * where each part of a task is given what it needs.
 */
record TopologyFactory(
        Deployment deployment,
        @Nullable SchemaCache schemas,
        EndOffsetPoller poller,
        ClosedWindows closed,
        RankingPool pool,
        WindowRanker ranker,
        PipelineMeters meters) {
    private static final Serde<byte[]> BYTES = Serdes.ByteArray();

    void addTo(StreamsBuilder builder) {
        TopicNames topics = deployment.settings().topics();
        TopicLayout layout = deployment.layout();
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
                        () -> new DeferredProcessor<byte[]>(context -> collector(context, hooks)),
                        Named.as("collect"),
                        InternalNames.COLLECTOR_GUARD,
                        InternalNames.JOURNAL,
                        hooks.name());

        KStream<byte[], RoutedValue> assembled = only(Route.BATCHES, collected)
                .repartition(Repartitioned.with(BYTES, serde(Route.BATCHES))
                        .withName(InternalNames.BATCHES)
                        .withNumberOfPartitions(layout.assemblers())
                        .withStreamPartitioner(new ToAssembler()))
                .process(
                        () -> new DeferredProcessor<RoutedValue>(this::assembler),
                        Named.as("assemble"),
                        InternalNames.ASSEMBLER_GUARD,
                        InternalNames.WINDOWS,
                        InternalNames.SETTINGS);

        send(collected, Route.REJECTED, topics.rejected());
        send(assembled, Route.REJECTED, topics.rejected());
        send(assembled, Route.HUBS, topics.hubs());
        send(assembled, Route.ALERTS, topics.alerts());
        if (layout.scores().isUsable()) {
            send(assembled, Route.SCORES, layout.scores().name());
        }
    }

    private CollectorProcessor collector(ProcessorContext<byte[], RoutedValue> context, CommitHooks hooks) {
        TaskRevivalGuard.arm(context, InternalNames.COLLECTOR_GUARD);
        PipelineSettings settings = deployment.settings();
        TopicLayout layout = deployment.layout();
        EventTimeSettings time = settings.timeSettings();
        ByteStore journal = KafkaByteStore.of(context, InternalNames.JOURNAL);
        int number = context.taskId().partition();
        Supplier<String> registryProblem =
                () -> schemas == null ? "" : schemas.problem().orElse("");
        return new CollectorProcessor(context, layout.topicsWith(number), journal, topic -> {
            PendingEvents pending = new PendingEvents(
                    journal,
                    action -> hooks.add(context, action),
                    new TopicPartition(topic, number),
                    layout.idOf(topic),
                    time);
            BatchSender batches = new BatchSender(
                    pending, new ForwardedBatches(context), layout, time, settings.format(), registryProblem);
            return new PartitionReader(
                    new InputRecordReader(settings.format(), schemas),
                    pending,
                    batches,
                    layout.inputs().containsKey(topic) ? poller : null,
                    time,
                    closed::closedToMs,
                    deadLetters(context),
                    meters,
                    deployment.clock());
        });
    }

    private AssemblerProcessor assembler(ProcessorContext<byte[], RoutedValue> context) {
        TaskRevivalGuard.arm(context, InternalNames.ASSEMBLER_GUARD);
        PipelineSettings settings = deployment.settings();
        TopicLayout layout = deployment.layout();
        ByteStore windows = KafkaByteStore.of(context, InternalNames.WINDOWS);
        ByteStore shared = KafkaByteStore.of(context, InternalNames.SETTINGS);
        StoredSettings storedSettings = new StoredSettings(shared, settings);
        StoredClock clock = new StoredClock(windows, settings.timeSettings(), layout);
        // Scores are off where there is no topic to write them to.
        Assembler assembler = new Assembler(
                windows, settings.forAssembler(ranker, layout.scores().isUsable()), pool, layout.assemblers(), meters);
        StatusPublisher status = new StatusPublisher(
                context.taskId().partition(),
                new StoredStatus(windows, shared),
                clock,
                settings.topics(),
                layout,
                settings.timeSettings(),
                settings.format().people(),
                meters,
                deployment.clock());
        ReportWriter reports = new ReportWriter(output(context), layout, windows, assembler.graphs(), meters);
        return new AssemblerProcessor(
                context,
                assembler,
                clock,
                storedSettings,
                reports,
                deadLetters(context),
                status,
                settings.timeSettings().steps(),
                settings.format().people());
    }

    private DeadLetterWriter deadLetters(ProcessorContext<byte[], RoutedValue> context) {
        PipelineSettings settings = deployment.settings();
        return new DeadLetterWriter(
                output(context),
                settings.topics().rejected(),
                deployment.layout(),
                settings.timeSettings(),
                settings.format(),
                meters);
    }

    private TaskOutput output(ProcessorContext<byte[], RoutedValue> context) {
        return new TaskOutput(context, deployment.owner(), deployment.clock());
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

    /** Forwards a batch under the number of its assembler. */
    private record ForwardedBatches(ProcessorContext<byte[], RoutedValue> context) implements BatchSender.BatchOutput {
        @Override
        public void send(int assembler, Batch batch, long nowMs) {
            byte[] key = ByteBuffer.allocate(Integer.BYTES).putInt(assembler).array();
            context.forward(new Record<>(key, new RoutedValue(Route.BATCHES, batch.toBytes()), nowMs));
        }

        @Override
        public void commit() {
            context.commit();
        }
    }

    /** Sends a batch to the partition that its key names. */
    private static final class ToAssembler implements StreamPartitioner<byte[], RoutedValue> {
        @Override
        @SuppressWarnings("removal") // Deprecated, but still the method that must be implemented.
        public Optional<Set<Integer>> partitions(String topic, byte[] key, RoutedValue batch, int count) {
            return Optional.of(Set.of(ByteBuffer.wrap(key).getInt()));
        }
    }
}
