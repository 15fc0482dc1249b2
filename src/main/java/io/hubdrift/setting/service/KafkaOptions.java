package io.hubdrift.setting.service;

import io.hubdrift.client.Cluster;
import io.hubdrift.client.MessageSender;
import io.hubdrift.client.Topics;
import io.hubdrift.event.Limits;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.Settings;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Which Kafka to use, and its input topics. */
public final class KafkaOptions {
    public static final int USUAL_PORT = 9092;

    @Mixin
    private ClusterOptions cluster;

    @Option(
            names = "--edges-topic",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            converter = Name.class,
            description = "One or more; files are sent to the first. Default: hubdrift.edges.")
    private List<String> edgesTopics = Topics.DEFAULT.edges();

    @Option(
            names = "--partitions",
            paramLabel = "N",
            converter = Converters.Few.class,
            description = "For topics that have to be created. Default: 4.")
    private int partitions = 4;

    public ClusterOptions cluster() {
        return cluster;
    }

    /** Without brokers, the one that {@code run} starts. */
    public Cluster clusterOrRuns(Settings settings) {
        return cluster.cluster(cluster.bootstrapServers(settings).orElse("127.0.0.1:" + USUAL_PORT), settings);
    }

    /** To the first input topic, which is made if it is missing. */
    public MessageSender sender(Settings settings, Limits limits) {
        return MessageSender.to(clusterOrRuns(settings), edgesTopics.get(0), partitions, limits.recordBytes());
    }

    public List<String> edgesTopics() {
        return edgesTopics;
    }

    int partitions() {
        return partitions;
    }

    /** Of a topic, or of the start of one. */
    public static final class Name implements ITypeConverter<String> {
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
