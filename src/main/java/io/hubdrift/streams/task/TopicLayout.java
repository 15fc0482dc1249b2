package io.hubdrift.streams.task;

import io.hubdrift.base.BadInputException;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.client.TopicNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;

/**
 * The partitions and size limits of the topology's topics, as they are when it starts.
 *
 * @param createdInputs those that did not exist before this start
 * @param assemblers how many ways the graphs are divided; fixed for life, as a graph's windows cannot move
 */
public record TopicLayout(
        Map<String, TopicDescription> inputs,
        List<String> createdInputs,
        int assemblers,
        int maxReportBytes,
        int maxRejectedBytes,
        boolean rejectedNeedsKeys,
        ScoresTopic scores) {
    /** Makes the topics that are missing, and takes up partitions that were added to the input. */
    public static TopicLayout prepare(TopicAdmin admin, PipelineSettings settings) {
        TopicNames topics = settings.topics();
        int maxBytes = settings.maxMessageBytes();
        Map<String, TopicDescription> inputs = new HashMap<>();
        List<String> missing = topics.edges().stream()
                .filter(topic -> admin.partitions(topic) == 0)
                .toList();
        topics.edges().forEach(topic -> inputs.put(topic, admin.ensure(topic, settings.partitions(), maxBytes)));
        admin.ensureCompressed(topics.hubs(), settings.partitions());
        admin.ensure(topics.alerts(), settings.partitions(), maxBytes);
        admin.ensure(topics.rejected(), settings.partitions(), maxBytes);

        int collectors = mostPartitions(inputs);
        String journal = settings.changelog(InternalNames.JOURNAL);
        int journals = admin.partitions(journal);
        if (journals > collectors) {
            throw new BadInputException("the stored state is of an input with " + journals + " partitions, but "
                    + String.join(" or ", topics.edges()) + " has at most " + collectors
                    + "; add partitions to it, or start afresh with 'hubdrift reset' or a new --application-id");
        }
        if (journals > 0 && journals < collectors) {
            admin.grow(journal, collectors);
        }
        int assemblers = Math.max(
                admin.partitions(settings.changelog(InternalNames.WINDOWS)),
                admin.partitions(settings.changelog(InternalNames.SETTINGS)));
        return new TopicLayout(
                Map.copyOf(inputs),
                missing,
                assemblers > 0 ? assemblers : settings.assemblers(),
                ScoresTopic.maxValueBytes(admin, topics.hubs(), settings),
                Math.min(admin.maxMessageBytes(topics.rejected()), maxBytes),
                admin.isCompacted(topics.rejected()).orElse(false),
                ScoresTopic.prepare(admin, settings));
    }

    /** How many tasks read the input. */
    public int collectors() {
        return mostPartitions(inputs);
    }

    private static int mostPartitions(Map<String, TopicDescription> topics) {
        return topics.values().stream()
                .mapToInt(topic -> topic.partitions().size())
                .max()
                .orElseThrow();
    }

    /** Of an input topic; 0 for any other. */
    public int partitionsOf(String topic) {
        TopicDescription input = inputs.get(topic);
        return input == null ? 0 : input.partitions().size();
    }

    /** What tells an input topic from an earlier one of the same name; zero for any other. */
    public Uuid idOf(String topic) {
        TopicDescription input = inputs.get(topic);
        return input == null ? Uuid.ZERO_UUID : input.topicId();
    }

    /** The input topics that have a partition of this number. */
    public List<String> topicsWith(int partition) {
        return inputs.keySet().stream()
                .filter(topic -> partition < partitionsOf(topic))
                .toList();
    }

    /** The assembler of a graph. Java fixes {@link String#hashCode} for all time, so it is safe to store by. */
    public int assemblerOf(String graph) {
        return Math.floorMod(graph.hashCode(), assemblers);
    }
}
