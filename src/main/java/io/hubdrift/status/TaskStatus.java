package io.hubdrift.status;

import io.hubdrift.report.Report;
import io.hubdrift.window.InputLoss;
import io.hubdrift.window.watermark.EventTimeSettings;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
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
 * @param progress absent if release 1.1.0 wrote it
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
        List<String> outputTopics,
        @Nullable Progress progress) {
    /**
     * How far its windows have closed, and what is wrong with that.
     *
     * @param closedToMs the start of the first open step
     * @param stall why event time does not keep up with a live feed, in a sentence
     * @param losses those of the last day
     * @param otherDirectory a partition that is read with another directory of people than this task has
     */
    public record Progress(
            List<String> inputTopics,
            long closedToMs,
            boolean carriesLateEvents,
            @Nullable String stall,
            List<InputLoss> losses,
            @Nullable String otherDirectory) {}

    /**
     * The graphs whose latest report has one status, with one of them as an example.
     *
     * @param status too large, or failed
     */
    public record Unranked(Report.Status status, int graphs, String graph, Instant windowEnd, String reason) {}

    public TaskStatus withoutInput() {
        return new TaskStatus(
                atMs,
                counts.withoutInput(),
                clock,
                nextReport,
                unranked,
                blockedPartition,
                registryProblem,
                createdTopics,
                outputTopics,
                progress);
    }

    public long closedToMs() {
        return progress == null ? EventTimeSettings.NEVER : progress.closedToMs();
    }

    public Optional<String> stall() {
        return Optional.ofNullable(progress).map(Progress::stall);
    }

    public List<InputLoss> losses() {
        return progress == null ? List.of() : progress.losses();
    }
}
