package io.hubdrift.streams.collect;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.status.RecordCounts;
import io.hubdrift.status.ServiceStatus;
import io.hubdrift.status.TaskStatus;
import io.hubdrift.status.rejection.RejectionSummary;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class RestDetectorTest {
    private static final TopicPartition PARTITION = new TopicPartition("edges", 0);
    private static final long QUIET_AT_MS = 70_000;
    private static final long HOUR_MS = 3_600_000;

    private final RestDetector rest = new RestDetector(Duration.ofMinutes(1), 2, 0);

    @Test
    void itRestsOnlyWithAStatusFromEveryAssembler() {
        assertThat(rest.isQuiet(QUIET_AT_MS - 1)).isFalse();
        assertThat(rest.isQuiet(QUIET_AT_MS)).isTrue();
        assertThat(rest.isAtRest(QUIET_AT_MS)).isFalse();
        rest.onStatuses(List.of(status(0, null)), QUIET_AT_MS);
        assertThat(rest.isAtRest(QUIET_AT_MS)).isFalse();
        rest.onStatuses(List.of(status(0, null), status(0, HOUR_MS)), QUIET_AT_MS);
        assertThat(rest.isAtRest(QUIET_AT_MS)).isTrue();
    }

    @Test
    void aRecordInAnyPartitionEndsTheRest() {
        rest.onEndOffset(PARTITION, 5, 0);
        rest.onStatuses(List.of(status(0, null), status(0, null)), QUIET_AT_MS);
        rest.onEndOffset(PARTITION, 5, QUIET_AT_MS);
        assertThat(rest.isAtRest(QUIET_AT_MS)).isTrue();
        rest.onEndOffset(PARTITION, 6, QUIET_AT_MS);
        assertThat(rest.isAtRest(QUIET_AT_MS)).isFalse();
    }

    @Test
    void itWakesMoreThanOneHeartbeatBeforeAWindowIsDue() {
        rest.onStatuses(List.of(status(0, null), status(0, 60_000L)), QUIET_AT_MS);
        assertThat(rest.isAtRest(QUIET_AT_MS + 14_000)).isTrue();
        assertThat(rest.isAtRest(QUIET_AT_MS + 15_000)).isFalse();
    }

    @Test
    void aStatusThatHasMissedAHeartbeatEndsTheRest() {
        rest.onStatuses(List.of(status(0, null), status(0, null)), QUIET_AT_MS);
        assertThat(rest.isAtRest(QUIET_AT_MS + 35_000)).isTrue();
        assertThat(rest.isAtRest(QUIET_AT_MS + 45_000)).isFalse();
    }

    @Test
    void aBacklogThatAnotherInstanceIsReadingEndsTheRest() {
        rest.onStatuses(List.of(status(0, null), status(7, HOUR_MS)), QUIET_AT_MS);
        rest.onStatuses(List.of(status(0, null), status(8, HOUR_MS)), QUIET_AT_MS);
        assertThat(rest.isAtRest(QUIET_AT_MS)).isFalse();
    }

    private static TaskStatus status(long used, Long untilWindowEndMs) {
        return new TaskStatus(
                QUIET_AT_MS,
                RecordCounts.NONE.after(used, used, 0, RejectionSummary.NONE, 0),
                Instant.EPOCH,
                new ServiceStatus.NextReport(
                        untilWindowEndMs == null ? null : Instant.ofEpochMilli(untilWindowEndMs), ""),
                List.of(),
                null,
                null,
                List.of(),
                List.of());
    }
}
