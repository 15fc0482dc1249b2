package io.hubdrift.setting.service;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.MessageProducer;
import io.hubdrift.event.InputLimits;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags for the Kafka cluster and its input topics. */
@HelpGroup(HelpGroup.Heading.KAFKA)
public final class KafkaOptions {
    public static final int DEFAULT_PORT = 9092;

    @Mixin
    private ClusterOptions cluster;

    @Mixin
    private InputTopicOption input;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            converter = Converters.SmallCount.class,
            description = "For topics that have to be created. Default: 4.")
    private int partitions = 4;

    public ClusterOptions cluster() {
        return cluster;
    }

    /** Without brokers, the one that {@code run} starts. */
    public ClusterConfig clusterOrLocal(SettingSources settings) {
        return cluster.cluster(cluster.bootstrapServers(settings).orElse("127.0.0.1:" + DEFAULT_PORT), settings);
    }

    /** To the first input topic, which is made if it is missing. */
    public MessageProducer sender(SettingSources settings, InputLimits limits) {
        return MessageProducer.to(clusterOrLocal(settings), edgesTopics().get(0), partitions, limits.recordBytes());
    }

    public List<String> edgesTopics() {
        return input.topics();
    }

    int partitions() {
        return partitions;
    }

    /** Parses the name of a topic, or the start of one. */
    public static final class KafkaName implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            if (!text.matches("[\\w.-]{1,200}") || text.matches("\\.+")) {
                throw new TypeConversionException(
                        "'" + text + "' is not a Kafka name: use letters, digits, '.', '_' and '-'");
            }
            return text;
        }
    }
}
