package io.hubdrift.streams;

import io.hubdrift.client.Cluster;
import io.hubdrift.client.Owner;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.streams.assemble.Capacity;
import io.hubdrift.streams.assemble.RankingPool;
import io.hubdrift.streams.collect.LagProbe;
import io.hubdrift.streams.task.Names;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.streams.task.Ranker;
import io.hubdrift.streams.task.Stage;
import io.hubdrift.streams.task.TopicShape;
import java.time.Clock;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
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
            boolean isFromFirstRelease = StateGeneration.check(admin, cluster, settings);
            logUnreadDeletions(admin, settings);
            TopicShape shape = TopicShape.prepare(admin, settings);
            String generation = StateGeneration.ensure(admin, cluster, settings, shape.assemblers());
            Owner owner = new Owner(settings.applicationId(), generation, isFromFirstRelease);
            stage = new Stage(settings, shape, owner, ranker, meters, clock);
        }
        probe = new LagProbe(cluster, settings.applicationId(), clock);
        pool = new RankingPool(
                Capacity.ofThisProcess(settings.maxTies(), settings.reporter().settings()));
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

    private static void logUnreadDeletions(TopicAdmin admin, PipelineSettings settings) {
        if (admin.partitions(settings.changelog(Names.SETTINGS)) == 0) {
            return;
        }
        Map<TopicPartition, Long> places = admin.groups().offsets(settings.applicationId());
        for (String topic : settings.topics().edges()) {
            admin.startOffsets(topic).forEach((partition, start) -> {
                long unread = start - places.getOrDefault(partition, start);
                if (unread > 0) {
                    LOG.error(
                            "Kafka deleted {} offsets of {} before they were read, so windows will lack those events."
                                    + " Give the topic a retention.ms longer than any outage.",
                            unread,
                            partition);
                }
            });
        }
    }
}
