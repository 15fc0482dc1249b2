package io.hubdrift.client;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;

/**
 * The address of a Kafka cluster, and the user's settings for every client of it.
 *
 * @param properties Kafka's own settings, such as {@code security.protocol}
 */
public record ClusterConfig(String bootstrapServers, Map<String, String> properties) {
    public ClusterConfig {
        properties = Map.copyOf(properties);
    }

    /** The settings of one client: these defaults, under the user's. */
    public Map<String, Object> clientConfig(Map<String, ?> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.putAll(properties);
        config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        return config;
    }

    /** The address alone: the properties may hold passwords. */
    @Override
    public String toString() {
        return bootstrapServers;
    }
}
