package io.hubdrift.streams;

import io.hubdrift.client.Cluster;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.streams.assemble.Capacity;
import io.hubdrift.streams.assemble.RankingPool;
import io.hubdrift.streams.collect.LagProbe;
import io.hubdrift.streams.store.StoredSettings;
import io.hubdrift.streams.task.Names;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.streams.task.Ranker;
import io.hubdrift.streams.task.Stage;
import io.hubdrift.streams.task.TopicShape;
import java.time.Clock;
import org.apache.kafka.streams.StreamsBuilder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The topology with the threads that serve it, for one life of Kafka Streams. Close it after that. */
public final class Crew implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Crew.class);

    private final Stage stage;
    private final LagProbe probe;
    private final RankingPool pool;

    /** Makes the topics that are missing, and checks the settings against the stored ones. */
    public Crew(Cluster cluster, PipelineSettings settings, Ranker ranker, PipelineMeters meters, Clock clock) {
        try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
            if (admin.partitions(settings.changelog(Names.SETTINGS)) > 0) {
                StoredSettings.checkBeforeJoining(cluster, settings);
                settings.topics().edges().forEach(topic -> logUnreadDeletions(admin, settings, topic));
            }
            stage = new Stage(settings, TopicShape.prepare(admin, settings), ranker, meters, clock);
        }
        probe = new LagProbe(cluster, settings.applicationId(), clock);
        pool = new RankingPool(new Capacity(
                Runtime.getRuntime().maxMemory(),
                settings.maxTies(),
                settings.reporter().settings()));
    }

    public void addTo(StreamsBuilder builder) {
        Wiring.addTo(builder, stage, probe, pool);
    }

    Stage stage() {
        return stage;
    }

    @Override
    public void close() {
        pool.close();
        probe.close();
    }

    private static void logUnreadDeletions(TopicAdmin admin, PipelineSettings settings, String topic) {
        admin.overtakenOffsets(settings.applicationId(), topic)
                .forEach((partition, count) -> LOG.error(
                        "Kafka deleted {} offsets of {} before they were read, so windows will lack those events."
                                + " Give the topic a retention.ms longer than any outage.",
                        count,
                        partition));
    }
}
