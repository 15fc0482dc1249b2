package io.hubdrift.status;

import io.hubdrift.report.Report;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The status that one assembler task publishes, for every instance to read. It is stored, as JSON.
 *
 * @param atMs the wall clock when it was written
 * @param unranked some of its graphs whose latest report has no ranking
 * @param blockedPartition an input partition with records that have long been impossible to read
 * @param registryProblem why a collector cannot get a schema, in a sentence
 * @param createdTopics the input topics that Hubdrift made, as they did not exist
 * @param outputTopics those of its reports and alerts
 */
public record TaskStatus(
        long atMs,
        RecordCounts counts,
        @Nullable Instant clock,
        ServiceStatus.NextReport nextReport,
        List<Unranked> unranked,
        @Nullable String blockedPartition,
        @Nullable String registryProblem,
        List<String> createdTopics,
        List<String> outputTopics) {
    /**
     * The graphs whose latest report has one status, with one of them as an example.
     *
     * @param status too large, or failed
     */
    public record Unranked(Report.Status status, int graphs, String graph, Instant windowEnd, String reason) {}
}
