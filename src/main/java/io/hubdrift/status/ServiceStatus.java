package io.hubdrift.status;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The status of an application across all of its instances, as {@code /api/v1/status} gives it. The components are the
 * JSON fields, in order.
 *
 * @param clock event time; absent until there is one
 */
public record ServiceStatus(
        RecordTotals records, @Nullable Instant clock, NextReport nextReport, List<Problem> problems) {
    public ServiceStatus {
        Objects.requireNonNull(records);
        Objects.requireNonNull(nextReport);
        problems = List.copyOf(problems);
    }

    public ServiceStatus with(List<Problem> more) {
        return new ServiceStatus(
                records,
                clock,
                nextReport,
                Stream.concat(problems.stream(), more.stream()).toList());
    }

    /** The same, once a file has been replayed to its end. */
    public ServiceStatus atEndOfInput() {
        return new ServiceStatus(records, clock, new NextReport(null, "None, as the input has ended."), problems);
    }

    /** What became of the input records, since the application's state was made. Watermarks are not counted. */
    public record RecordTotals(long used, long ignored, RejectedTotals rejected) {}

    /** The records in the rejected topic, by cause. */
    public record RejectedTotals(long late, long malformed, long future, long limit) {
        long total() {
            return late + malformed + future + limit;
        }
    }

    /**
     * The earliest report that is still to come.
     *
     * @param windowEnd absent if no window with an event is waiting for its report
     */
    public record NextReport(@Nullable Instant windowEnd, String waitingFor) {}
}
