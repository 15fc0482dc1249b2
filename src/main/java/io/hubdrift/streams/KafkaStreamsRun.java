package io.hubdrift.streams;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Deadline;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.ClusterException;
import io.hubdrift.streams.task.Deployment;
import io.hubdrift.streams.task.TopicLayout;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One {@code KafkaStreams} client from its start to its close, with the threads that serve it. */
final class KafkaStreamsRun implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaStreamsRun.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);

    /** The check goes through all of Kafka's metrics, and is asked for many times a second. */
    private static final Duration POLL_CHECK_EVERY = Duration.ofSeconds(3);

    private final StreamsRuntime runtime;
    private final TopicMonitor watch;
    private final KafkaStreams streams;
    private final long maxPollIntervalMs;
    private final AtomicReference<@Nullable StreamFailure> failure = new AtomicReference<>();

    private @Nullable KafkaStreamsMetrics kafkaMeters;
    private Deadline untilPollCheck = Deadline.of(Duration.ZERO);
    private boolean hasStoppedPolling;
    private long throttleMs;

    private KafkaStreamsRun(ClusterConfig cluster, StreamsRuntime runtime, Properties properties) {
        this.runtime = runtime;
        maxPollIntervalMs = StreamsProperties.maxPollIntervalMs(properties);
        watch = new TopicMonitor(
                cluster,
                runtime.deployment().settings().topics(),
                runtime.deployment().owner());
        try {
            StreamsBuilder builder = new StreamsBuilder();
            runtime.addTo(builder);
            streams = new KafkaStreams(builder.build(), runtime.complete(properties));
        } catch (RuntimeException e) {
            watch.close();
            throw e;
        }
        streams.setUncaughtExceptionHandler(e -> {
            failure.compareAndSet(null, new StreamFailure(e, watch.answers()));
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    }

    /**
     * Starts to process, and takes charge of the runtimes that it asks for. Stores that do not open are rebuilt, as
     * Kafka Streams leaves such ones if it is killed while it deletes them.
     */
    static KafkaStreamsRun start(ClusterConfig cluster, Supplier<StreamsRuntime> runtimes, Properties properties) {
        KafkaStreamsRun run = create(cluster, runtimes.get(), properties);
        try {
            run.streams.start();
        } catch (ProcessorStateException e) {
            LOG.warn(
                    "The stores do not open, and are restored from the changelogs: {}",
                    Objects.requireNonNullElse(e.getCause(), e).getMessage());
            run.failure.set(new StreamFailure(e, run.watch.answers()));
            run.close();
            run = create(cluster, runtimes.get(), properties);
            run.streams.start();
        }
        return run;
    }

    private static KafkaStreamsRun create(ClusterConfig cluster, StreamsRuntime runtime, Properties properties) {
        try {
            StateGeneration.discardStaleStores(
                    Path.of(properties.getProperty(StreamsConfig.STATE_DIR_CONFIG)), runtime.deployment());
            return new KafkaStreamsRun(cluster, runtime, properties);
        } catch (RuntimeException e) {
            runtime.close();
            throw e;
        }
    }

    Deployment deployment() {
        return runtime.deployment();
    }

    boolean isInTouch() {
        return watch.isInTouch();
    }

    boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING && watch.isInTouch() && !isHung();
    }

    /** Whether a thread has not polled for so long that Kafka has given its tasks away. */
    synchronized boolean isHung() {
        checkMetrics();
        return watch.isInTouch() && hasStoppedPolling;
    }

    synchronized long throttleMs() {
        checkMetrics();
        return throttleMs;
    }

    private void checkMetrics() {
        if (!untilPollCheck.hasTime()) {
            ConsumerMetrics readings = readings();
            hasStoppedPolling = readings.secondsSincePoll() * 1000 > maxPollIntervalMs;
            throttleMs = (long) readings.throttleMs();
            untilPollCheck = Deadline.of(POLL_CHECK_EVERY);
        }
    }

    /** Exports Kafka's own metrics, once the tasks have theirs. Micrometer looks for new ones every minute. */
    void exportMetrics(MeterRegistry registry) {
        if (kafkaMeters == null && streams.state() == KafkaStreams.State.RUNNING) {
            kafkaMeters = new KafkaStreamsMetrics(streams);
            kafkaMeters.bindTo(registry);
        }
    }

    ConsumerMetrics readings() {
        return new ConsumerMetrics(streams.metrics());
    }

    /**
     * Says why this run must be replaced by a new one, if it must. This never waits.
     *
     * @throws BadInputException if stored data has stopped it
     * @throws ClusterException if it has stopped, and a new one would do no better
     */
    Optional<String> reasonToReplace() {
        TopicLayout layout = runtime.deployment().layout();
        for (String topic : layout.inputs().keySet()) {
            if (watch.partitionsOf(topic) > layout.partitionsOf(topic)) {
                return Optional.of(topic + " has gained partitions");
            }
        }
        watch.deletedTopic().ifPresent(topic -> {
            throw new ClusterException("the stream has stopped: the topic " + topic + " was deleted");
        });
        if (watch.hasSeenReset()) {
            throw wasReset();
        }
        boolean hasStopped = streams.state().hasCompletedShutdown();
        StreamFailure failed = failure.get();
        if (failed == null && hasStopped) {
            throw new ClusterException("the stream has stopped: Kafka Streams shut down (--verbose shows why)");
        }
        return failed == null ? Optional.empty() : failed.judge(watch);
    }

    static ClusterException wasReset() {
        return new ClusterException(
                "the stream has stopped: its state was reset while this instance was out of touch; start it again");
    }

    @Override
    public void close() {
        Optional.ofNullable(kafkaMeters).ifPresent(KafkaStreamsMetrics::close);
        streams.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        runtime.close();
        watch.close();
        if (failure.get() != null && streams.state().hasCompletedShutdown()) {
            streams.cleanUp(); // The stores of a failed run are not to be trusted, and the changelogs have it all.
        }
    }
}
