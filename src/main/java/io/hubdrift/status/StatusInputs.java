package io.hubdrift.status;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The facts that one instance has at one moment, from which {@link StatusEvaluator} makes the status.
 *
 * @param tasks the latest that each assembler has published, by its number
 * @param isInTouch whether Kafka answers
 * @param sinceMs the wall clock since when it has answered, or has not
 * @param isHung whether a stream thread of this instance has hung
 */
public record StatusInputs(
        long nowMs,
        Map<Integer, TaskStatus> tasks,
        boolean isInTouch,
        long sinceMs,
        boolean isHung,
        List<EmptyInput> emptyInputs,
        List<ForeignWriter> foreignWriters) {
    /**
     * An input topic that has never had a record.
     *
     * @param nearest the other topic with the most similar name
     */
    public record EmptyInput(
            String topic, boolean wasCreatedHere, @Nullable String nearest) {}

    /**
     * Another application that writes to an output topic of this one.
     *
     * @param applicationId absent if its records do not say
     */
    public record ForeignWriter(@Nullable String applicationId, String topic, long lastWriteMs) {}
}
