package io.hubdrift.streams.task;

import io.hubdrift.client.ClusterException;
import io.hubdrift.client.TopicAdmin;
import org.jspecify.annotations.Nullable;

/**
 * The topic that carries each window's scores and change map to the history. Reports go on without it.
 *
 * @param maxPieceBytes the largest value to write, or 0 if the topic is not used
 * @param refusal why the cluster does not let it be used, if it is wanted
 */
public record ScoresTopic(
        String name, int maxPieceBytes, @Nullable String refusal) {
    /** Room for a record's headers, and for Kafka's framing. */
    private static final int FRAMING_BYTES = 512;

    /** Well under the usual limits of a producer and a consumer. */
    private static final int MAX_PIECE_BYTES = 1 << 18;

    /** Makes the topic if it is wanted and missing. */
    static ScoresTopic prepare(TopicAdmin admin, PipelineSettings settings) {
        String name = InternalNames.scoresTopic(settings.applicationId());
        if (settings.history().nodes() == 0) {
            return new ScoresTopic(name, 0, null);
        }
        if (settings.topics().all().contains(name)) {
            return new ScoresTopic(name, 0, "the name " + name + " is taken by another of this service's topics");
        }
        try {
            admin.ensureCompressed(name, PipelineSettings.defaultAssemblers(settings.partitions()));
            if (!admin.mayReadAndWrite(name)) {
                return new ScoresTopic(name, 0, "this client may not read and write the topic " + name);
            }
            if (admin.isCompacted(name).orElse(false)) {
                return new ScoresTopic(name, 0, "the topic " + name + " is compacted, which would lose windows");
            }
            return new ScoresTopic(name, Math.min(MAX_PIECE_BYTES, maxValueBytes(admin, name, settings)), null);
        } catch (ClusterException e) {
            if (e.isTransient()) {
                throw e;
            }
            return new ScoresTopic(name, 0, e.getMessage());
        }
    }

    /** The largest value that a topic takes under the name of a graph. */
    static int maxValueBytes(TopicAdmin admin, String topic, PipelineSettings settings) {
        return maxValueBytes(admin.maxMessageBytes(topic), settings);
    }

    /** The same for a topic whose records may have so many bytes. */
    public static int maxValueBytes(int maxMessageBytes, PipelineSettings settings) {
        return Math.min(maxMessageBytes, TopicAdmin.DEFAULT_MESSAGE_BYTES)
                - settings.limits().idBytes()
                - FRAMING_BYTES;
    }

    public boolean isUsable() {
        return maxPieceBytes > 0;
    }
}
