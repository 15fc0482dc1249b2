package io.hubdrift.setting.service;

import io.hubdrift.client.TopicNames;
import io.hubdrift.setting.HelpGroup;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that name the topics of reports, alerts and rejected records. */
@HelpGroup(HelpGroup.Heading.KAFKA)
public final class OutputTopicOptions {
    @Option(
            names = "--hubs-topic",
            paramLabel = "NAME",
            converter = KafkaOptions.KafkaName.class,
            description = "Default: hubdrift.hubs.")
    private String hubsTopic = TopicNames.DEFAULT.hubs();

    @Option(
            names = "--alerts-topic",
            paramLabel = "NAME",
            converter = KafkaOptions.KafkaName.class,
            description = "Default: hubdrift.alerts.")
    private String alertsTopic = TopicNames.DEFAULT.alerts();

    @Option(
            names = "--rejected-topic",
            paramLabel = "NAME",
            converter = KafkaOptions.KafkaName.class,
            description = "Default: hubdrift.rejected.")
    private String rejectedTopic = TopicNames.DEFAULT.rejected();

    public TopicNames after(List<String> inputs) {
        return new TopicNames(inputs, hubsTopic, alertsTopic, rejectedTopic);
    }
}
