package io.hubdrift.streams;

import io.hubdrift.client.Cluster;
import io.hubdrift.client.ClusterException;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.event.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One life of Kafka Streams, with the threads that serve it. */
final class StreamRun implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamRun.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);

    private final TopicShape shape;
    private final TopicWatch watch;
    private final LagProbe probe;
    private final RankingPool pool;
    private final KafkaStreams streams;
    private final long maxPollIntervalMs;
    private final AtomicReference<@Nullable Failure> failure = new AtomicReference<>();

    private StreamRun(Cluster cluster, Stage stage, Properties properties) {
        PipelineSettings settings = stage.settings();
        shape = stage.shape();
        maxPollIntervalMs = StreamsProperties.maxPollIntervalMs(properties);
        watch = new TopicWatch(cluster, settings.topics());
        probe = new LagProbe(cluster, settings.applicationId(), stage.clock());
        pool = new RankingPool(new Capacity(
                Runtime.getRuntime().maxMemory(),
                settings.maxTies(),
                settings.reporter().settings()));
        try {
            streams = new KafkaStreams(Wiring.topology(stage, probe, pool), properties);
        } catch (RuntimeException e) {
            closeThreads();
            throw e;
        }
        streams.setUncaughtExceptionHandler(e -> {
            failure.compareAndSet(null, new Failure(e, watch.answers()));
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    }

    /** Makes the topics that are missing, and starts to process. */
    static StreamRun start(
            Cluster cluster, PipelineSettings settings, Path stateDirectory, Function<TopicShape, Stage> stage) {
        Properties properties = StreamsProperties.of(cluster, settings, stateDirectory);
        TopicShape shape;
        try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
            if (admin.partitions(settings.changelog(Wiring.SETTINGS)) > 0) {
                StoredSettings.checkBeforeJoining(cluster, settings);
                settings.topics().edges().forEach(topic -> logUnreadDeletions(admin, settings, topic));
            }
            shape = TopicShape.prepare(admin, settings);
        }
        StreamRun run = new StreamRun(cluster, stage.apply(shape), properties);
        run.streams.start();
        return run;
    }

    boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING && watch.isInTouch() && !isHung();
    }

    /** Whether a thread has not polled for so long that Kafka has given its tasks away. */
    boolean isHung() {
        return watch.isInTouch() && readings().secondsSincePoll() * 1000 > maxPollIntervalMs;
    }

    ConsumerReadings readings() {
        return new ConsumerReadings(streams.metrics());
    }

    /**
     * Says why this run must be replaced by a new one, if it must. This never waits.
     *
     * @throws BadInputException if stored data has stopped it
     * @throws ClusterException if it has stopped, and a new one would do no better
     */
    Optional<String> reasonToReplace() {
        for (String topic : shape.inputs().keySet()) {
            if (watch.partitionsOf(topic) > shape.partitionsOf(topic)) {
                return Optional.of(topic + " has gained partitions");
            }
        }
        watch.deletedTopic().ifPresent(topic -> {
            throw new ClusterException("the stream has stopped: the topic " + topic + " was deleted");
        });
        boolean hasStopped = streams.state().hasCompletedShutdown();
        Failure failed = failure.get();
        if (failed == null && hasStopped) {
            throw new ClusterException("the stream has stopped: Kafka Streams shut down (--verbose shows why)");
        }
        return failed == null ? Optional.empty() : failed.judge(watch);
    }

    @Override
    public void close() {
        streams.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        closeThreads();
        if (failure.get() != null && streams.state().hasCompletedShutdown()) {
            streams.cleanUp(); // The stores of a failed run are not to be trusted, and the changelogs have it all.
        }
    }

    private static void logUnreadDeletions(TopicAdmin admin, PipelineSettings settings, String topic) {
        admin.overtakenOffsets(settings.applicationId(), topic)
                .forEach((partition, count) -> LOG.error(
                        "Kafka deleted {} offsets of {} before they were read, so windows will lack those events."
                                + " Give the topic a retention.ms longer than any outage.",
                        count,
                        partition));
    }

    private void closeThreads() {
        pool.close();
        probe.close();
        watch.close();
    }
}
