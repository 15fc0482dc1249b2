package io.hubdrift.streams;

import io.hubdrift.client.Cluster;
import io.hubdrift.client.ClusterException;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.event.BadInputException;
import io.hubdrift.metrics.PipelineMeters;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;

/** One running instance of the topology. Instances with the same application id share the work. */
public final class Pipeline implements AutoCloseable {
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);

    private final LagProbe probe;
    private final RankingPool pool;
    private final KafkaStreams streams;
    private final int inputPartitions;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private Pipeline(Cluster cluster, Stage stage, Properties properties) {
        PipelineSettings settings = stage.settings();
        inputPartitions = stage.shape().inputs();
        probe = new LagProbe(cluster, settings.applicationId(), stage.clock());
        pool = new RankingPool(new Capacity(
                Runtime.getRuntime().maxMemory(),
                settings.maxTies(),
                settings.reporter().settings().threads()));
        try {
            streams = new KafkaStreams(Wiring.topology(stage, probe, pool), properties);
        } catch (RuntimeException e) {
            probe.close();
            pool.close();
            throw e;
        }
        streams.setUncaughtExceptionHandler(e -> {
            failure.compareAndSet(null, e);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    }

    /**
     * Makes the topics that are missing, and starts to process.
     *
     * @param stateDirectory for this instance's RocksDB stores, which Kafka can rebuild if they are lost
     * @throws BadInputException if the settings do not fit the stored state
     * @throws ClusterException if Kafka cannot be reached, or refuses
     */
    public static Pipeline start(
            Cluster cluster, PipelineSettings settings, Path stateDirectory, MeterRegistry registry, Clock clock) {
        Properties properties = StreamsProperties.of(cluster, settings, stateDirectory);
        TopicShape shape;
        try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
            if (admin.partitions(settings.changelog(Wiring.SETTINGS)) > 0) {
                StoredSettings.checkBeforeJoining(cluster, settings);
            }
            shape = TopicShape.prepare(admin, settings);
        }
        Pipeline pipeline =
                new Pipeline(cluster, new Stage(settings, shape, new PipelineMeters(registry), clock), properties);
        pipeline.streams.start();
        return pipeline;
    }

    /** How many partitions the input topic had at the start. */
    public int inputPartitions() {
        return inputPartitions;
    }

    /** Whether this instance has its tasks, with their state restored. */
    public boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    /** Throws what stopped the pipeline, if anything has. */
    public void throwIfFailed() {
        Throwable thrown = failure.get();
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException plain) {
                throw plain;
            }
        }
        if (thrown != null) {
            throw ClusterException.of("the stream has stopped", thrown);
        }
        if (streams.state().hasCompletedShutdown()) {
            throw ClusterException.of("the stream has stopped", new IllegalStateException("Kafka Streams shut down"));
        }
    }

    /** Commits, and leaves the group so that the other instances take over at once. */
    @Override
    public void close() {
        streams.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        pool.close();
        probe.close();
    }
}
