package io.hubdrift.streams;

import io.hubdrift.assemble.WindowRanker;
import io.hubdrift.base.BadInputException;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.ClusterException;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.streams.task.Deployment;
import io.hubdrift.streams.task.PipelineSettings;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One running instance of the service, which restarts its {@link KafkaStreamsRun} after a failure that can be got past.
 * Instances with the same application id share the work.
 */
public final class Pipeline implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);

    private final Supplier<KafkaStreamsRun> runs;
    private final MeterRegistry registry;
    private final Deployment first;
    private volatile @Nullable KafkaStreamsRun run;

    private volatile boolean isWaitingForKafka;

    private Pipeline(Supplier<KafkaStreamsRun> runs, MeterRegistry registry) {
        this.registry = registry;
        this.runs = runs;
        KafkaStreamsRun started = runs.get();
        first = started.deployment();
        run = started;
    }

    /**
     * Makes the topics that are missing, and starts to process.
     *
     * @param stateDirectory for this instance's RocksDB stores, which Kafka can rebuild if they are lost
     * @throws BadInputException if the settings do not fit the stored state
     * @throws ClusterException if Kafka cannot be reached, or refuses
     */
    public static Pipeline start(
            ClusterConfig cluster,
            PipelineSettings settings,
            Path stateDirectory,
            MeterRegistry registry,
            Clock clock) {
        return start(cluster, settings, stateDirectory, registry, clock, WindowRanker.of(settings.reporter()));
    }

    static Pipeline start(
            ClusterConfig cluster,
            PipelineSettings settings,
            Path stateDirectory,
            MeterRegistry registry,
            Clock clock,
            WindowRanker ranker) {
        RocksDbLibrary.load();
        PipelineMeters meters = new PipelineMeters(registry);
        Properties properties = StreamsProperties.of(cluster, settings);
        // Kafka Streams would look up the lag of every task for each batch. Hubdrift has its own watermarks, but an
        // application that embeds it may have joins, so this is not among the shared settings.
        properties.putIfAbsent(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        properties.putIfAbsent(
                StreamsConfig.STATE_DIR_CONFIG, stateDirectory.toAbsolutePath().toString());
        Pipeline pipeline = new Pipeline(
                () -> KafkaStreamsRun.start(
                        cluster, () -> new StreamsRuntime(cluster, settings, ranker, meters, clock), properties),
                registry);
        Stream.concat(settings.topics().edges().stream(), Stream.of(settings.batchesTopic()))
                .forEach(topic ->
                        meters.watchLag(topic, () -> pipeline.readings().lag(topic)));
        meters.watchRocksDb(SharedRocksDbMemory::usedBytes);
        meters.watchReadiness(pipeline::isRunning);
        return pipeline;
    }

    /** What this instance started with. */
    public Deployment deployment() {
        return first;
    }

    /** Whether Kafka has answered in the last ten seconds. Any thread may ask. */
    public boolean isInTouch() {
        KafkaStreamsRun current = run;
        return current == null ? !isWaitingForKafka : current.isInTouch();
    }

    /**
     * Whether this instance is in touch with Kafka and has its tasks, with their state restored. Any thread may ask.
     */
    public boolean isRunning() {
        KafkaStreamsRun current = run;
        return current != null && current.isRunning();
    }

    /** Whether Kafka answers and yet a stream thread has hung, which only a new process mends. Any thread may ask. */
    public boolean isHung() {
        KafkaStreamsRun current = run;
        return current != null && current.isHung();
    }

    /** The longest that a quota has delayed a write in the last minute or so. Any thread may ask. */
    public long throttleMs() {
        KafkaStreamsRun current = run;
        return current == null ? 0 : current.throttleMs();
    }

    /**
     * Starts the stream again if it has stopped for something that a new start gets past. Call this often.
     *
     * @throws BadInputException if stored data has stopped it
     * @throws ClusterException if it has stopped, and a new start would do no better
     */
    public void keepAlive() {
        KafkaStreamsRun current = run;
        if (current != null) {
            current.exportMetrics(registry);
            current.reasonToReplace().ifPresent(reason -> {
                LOG.warn("{}, so the stream starts again.", reason);
                isWaitingForKafka = !current.isInTouch();
                close();
            });
        }
        if (run == null) {
            try {
                KafkaStreamsRun next = runs.get();
                run = next;
                if (!next.deployment().owner().generation().equals(first.owner().generation())) {
                    throw KafkaStreamsRun.wasReset();
                }
            } catch (ClusterException e) {
                if (!e.isTransient()) {
                    throw e;
                }
                isWaitingForKafka = true;
                LOG.warn("Still waiting: {}", e.getMessage());
            }
        }
    }

    /** Commits, and leaves the group so that the other instances take over at once. */
    @Override
    public void close() {
        KafkaStreamsRun current = run;
        run = null;
        if (current != null) {
            current.close();
        }
    }

    private ConsumerMetrics readings() {
        KafkaStreamsRun current = run;
        return current == null ? ConsumerMetrics.NONE : current.readings();
    }
}
