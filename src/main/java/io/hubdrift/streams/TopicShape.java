package io.hubdrift.streams;

import io.hubdrift.client.TopicAdmin;
import io.hubdrift.client.Topics;
import io.hubdrift.event.BadInputException;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;

/**
 * What the topology must know about its topics, as they are when it starts.
 *
 * @param inputs how many partitions the input topic has, each with a collector
 * @param assemblers how many ways the graphs are divided; fixed for life, as a graph's windows cannot move
 */
record TopicShape(Uuid inputId, int inputs, int assemblers, int maxReportBytes, int maxRejectedBytes) {
    /** Room for a report's key, and for Kafka's framing. */
    private static final int FRAMING_BYTES = 512;

    /** Makes the topics that are missing, and takes up partitions that were added to the input. */
    static TopicShape prepare(TopicAdmin admin, PipelineSettings settings) {
        Topics topics = settings.topics();
        int maxBytes = settings.maxMessageBytes();
        TopicDescription input = admin.ensure(topics.edges(), settings.partitions(), maxBytes);
        admin.ensure(topics.hubs(), settings.partitions(), TopicAdmin.USUAL_MESSAGE_BYTES);
        admin.ensure(topics.rejected(), settings.partitions(), maxBytes);

        int inputs = input.partitions().size();
        String journal = settings.changelog(Wiring.JOURNAL);
        int journals = admin.partitions(journal);
        if (journals > inputs) {
            throw new BadInputException(
                    "the stored state is of an input with " + journals + " partitions, but " + topics.edges() + " has "
                            + inputs + "; add partitions to it, or start afresh with a new --application-id");
        }
        if (journals > 0 && journals < inputs) {
            admin.grow(journal, inputs);
        }
        int assemblers = admin.partitions(settings.changelog(Wiring.WINDOWS));
        return new TopicShape(
                input.topicId(),
                inputs,
                assemblers > 0 ? assemblers : settings.partitions(),
                Math.min(admin.maxMessageBytes(topics.hubs()), TopicAdmin.USUAL_MESSAGE_BYTES)
                        - settings.limits().idBytes()
                        - FRAMING_BYTES,
                Math.min(admin.maxMessageBytes(topics.rejected()), maxBytes));
    }

    /** The assembler of a graph. Java fixes {@link String#hashCode} for all time, so it is safe to store by. */
    int assemblerOf(String graph) {
        return Math.floorMod(graph.hashCode(), assemblers);
    }
}
