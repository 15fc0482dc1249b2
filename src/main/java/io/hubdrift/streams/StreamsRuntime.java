package io.hubdrift.streams;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.event.registry.RegistrySettings;
import io.hubdrift.event.registry.SchemaCache;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.streams.assemble.RankingMemory;
import io.hubdrift.streams.assemble.RankingPool;
import io.hubdrift.streams.collect.ClientSupplier;
import io.hubdrift.streams.collect.EndOffsetPoller;
import io.hubdrift.streams.task.InternalNames;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.streams.task.ProcessorServices;
import io.hubdrift.streams.task.TopicLayout;
import io.hubdrift.streams.task.WindowRanker;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.StreamsBuilder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Prepares the topics for one run of Kafka Streams, and owns the background threads that its processors use. Close it
 * after that.
 */
public final class StreamsRuntime implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsRuntime.class);

    private final ProcessorServices services;
    private final EndOffsetPoller poller;
    private final RankingPool pool;

    /** Makes the topics that are missing, and checks the settings against the stored ones. */
    public StreamsRuntime(
            ClusterConfig cluster, PipelineSettings settings, WindowRanker ranker, PipelineMeters meters, Clock clock) {
        try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
            boolean isFromFirstRelease = StateGeneration.check(admin, cluster, settings);
            logUnreadDeletions(admin, settings);
            TopicLayout layout = TopicLayout.prepare(admin, settings);
            String generation = InternalTopics.ensureSettings(admin, cluster, settings, layout.assemblers());
            InternalTopics.ensureOthers(admin, cluster, settings, layout);
            RegistrySettings registry = settings.registry();
            OutputOwner owner = new OutputOwner(settings.applicationId(), generation, isFromFirstRelease);
            services = new ProcessorServices(
                    settings,
                    layout,
                    owner,
                    ranker,
                    meters,
                    clock,
                    registry == null ? null : new SchemaCache(registry));
        }
        poller = new EndOffsetPoller(cluster, services);
        pool = new RankingPool(RankingMemory.ofThisProcess(
                settings.maxTies(), settings.reporter().settings()));
    }

    public void addTo(StreamsBuilder builder) {
        TopologyFactory.addTo(builder, services, poller, pool);
    }

    /** The settings to start another application's Kafka Streams with. It keeps its own clients where it can. */
    public Properties complete(Properties properties) {
        return services.schemas() == null ? (Properties) properties.clone() : withOwnClients(properties);
    }

    Properties withOwnClients(Properties properties) {
        Properties all = (Properties) properties.clone();
        ClientSupplier.install(all, services, poller);
        return all;
    }

    ProcessorServices services() {
        return services;
    }

    @Override
    public void close() {
        pool.close();
        poller.close();
        Optional.ofNullable(services.schemas()).ifPresent(SchemaCache::close);
    }

    private static void logUnreadDeletions(TopicAdmin admin, PipelineSettings settings) {
        if (admin.partitions(settings.changelog(InternalNames.SETTINGS)) == 0) {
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
