package io.hubdrift.streams;

import io.hubdrift.client.Topics;
import io.hubdrift.event.Limits;
import io.hubdrift.event.TimeFormat;
import io.hubdrift.report.Reporter;
import io.hubdrift.window.TimeRules;

/**
 * What a pipeline does.
 *
 * @param applicationId shared by the instances that divide the work, and the start of their internal topics' names
 * @param partitions how many a new topic gets
 * @param maxTies the most ties that a snapshot may have, even if the heap could rank more
 */
public record PipelineSettings(
        String applicationId,
        Topics topics,
        int partitions,
        TimeRules timeRules,
        TimeFormat timeFormat,
        Limits limits,
        int maxTies,
        Reporter reporter) {
    /** The largest record that the pipeline writes: a full batch that ends with the largest entry allowed. */
    int maxMessageBytes() {
        long ids = (long) (limits.members() + limits.graphs() + 1) * (limits.idBytes() + 5);
        return (int) Math.min(1 << 30, limits.recordBytes() + ids + 2L * Collector.BATCH_BYTES);
    }

    String changelog(String store) {
        return applicationId + "-" + store + "-changelog";
    }
}
