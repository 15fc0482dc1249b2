package io.hubdrift.setting.service;

import io.hubdrift.client.TopicNames;
import io.hubdrift.setting.HelpGroup;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag that names the input topics. */
@HelpGroup(HelpGroup.Heading.KAFKA)
public final class InputTopicOption {
    @Option(
            names = "--edges-topic",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            converter = KafkaOptions.KafkaName.class,
            description = "The input topics; files are sent to the first. Default: hubdrift.edges.")
    private List<String> edgesTopics = TopicNames.DEFAULT.edges();

    public List<String> topics() {
        return edgesTopics;
    }
}
