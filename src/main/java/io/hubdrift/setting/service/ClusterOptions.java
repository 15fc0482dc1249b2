package io.hubdrift.setting.service;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which Kafka cluster to use. */
@HelpGroup(HelpGroup.Heading.KAFKA)
public final class ClusterOptions {
    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "The Kafka brokers, with commas between.")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--kafka",
            paramLabel = "KEY=VALUE",
            description = "A setting for every Kafka client, as kafka.KEY is in the --config file. May be repeated.")
    private Map<String, String> properties = new LinkedHashMap<>();

    /** The brokers that the user named, under either name of the setting. */
    public Optional<String> bootstrapServers(SettingSources settings) {
        return Optional.ofNullable(bootstrapServers)
                .or(() -> Optional.ofNullable(
                        settings.group(SettingSources.KAFKA, properties).get("bootstrap.servers")));
    }

    public ClusterConfig cluster(String servers, SettingSources settings) {
        return new ClusterConfig(servers, settings.group(SettingSources.KAFKA, properties));
    }
}
