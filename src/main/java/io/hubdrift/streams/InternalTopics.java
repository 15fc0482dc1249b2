package io.hubdrift.streams;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.streams.task.InternalNames;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.streams.task.TopicLayout;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Makes the internal topics that are missing. Kafka Streams would, but stops at the first setting that a cluster
 * refuses.
 */
final class InternalTopics {
    private static final Map<String, String> CHANGELOG =
            Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);

    /** Kafka Streams purges what it has read, and nothing else may. */
    private static final Map<String, String> REPARTITION = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_DELETE,
            TopicConfig.RETENTION_MS_CONFIG,
            "-1");

    private InternalTopics() {}

    /** Makes the settings changelog, which comes first, and gives its id. That is the {@link StateGeneration}. */
    static String ensureSettings(TopicAdmin admin, ClusterConfig cluster, PipelineSettings settings, int partitions) {
        return admin.ensure(topic(settings.changelog(InternalNames.SETTINGS), partitions, CHANGELOG, cluster, settings))
                .topicId()
                .toString();
    }

    static void ensureOthers(TopicAdmin admin, ClusterConfig cluster, PipelineSettings settings, TopicLayout layout) {
        admin.ensure(
                topic(settings.changelog(InternalNames.WINDOWS), layout.assemblers(), CHANGELOG, cluster, settings));
        admin.ensure(
                topic(settings.changelog(InternalNames.JOURNAL), layout.collectors(), CHANGELOG, cluster, settings));
        admin.ensure(topic(settings.batchesTopic(), layout.assemblers(), REPARTITION, cluster, settings));
    }

    private static NewTopic topic(
            String name,
            int partitions,
            Map<String, String> ofItsKind,
            ClusterConfig cluster,
            PipelineSettings settings) {
        Map<String, String> config = new HashMap<>(ofItsKind);
        config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(settings.maxMessageBytes()));
        // Only closed segments are compacted or purged, and the default is 1 GiB.
        config.put(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(16 << 20));
        // A changelog record takes the timestamp of the input record behind it, which could be anything.
        config.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "CreateTime");
        config.put(TopicConfig.MESSAGE_TIMESTAMP_AFTER_MAX_MS_CONFIG, Long.toString(Long.MAX_VALUE));
        config.put(TopicConfig.MESSAGE_TIMESTAMP_BEFORE_MAX_MS_CONFIG, Long.toString(Long.MAX_VALUE));
        cluster.properties().forEach((key, value) -> {
            if (key.startsWith(StreamsConfig.TOPIC_PREFIX)) {
                config.put(key.substring(StreamsConfig.TOPIC_PREFIX.length()), value);
            }
        });
        String key = StreamsConfig.REPLICATION_FACTOR_CONFIG;
        Optional<Short> replicas = Optional.ofNullable(cluster.properties().get(key))
                .map(value -> (Short) ConfigDef.parseType(key, value, ConfigDef.Type.SHORT))
                .filter(count -> count > 0);
        return new NewTopic(name, Optional.of(partitions), replicas).configs(config);
    }
}
