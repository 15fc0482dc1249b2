package io.hubdrift.streams.collect;

import io.hubdrift.status.TaskStatus;
import io.hubdrift.window.watermark.PartitionLag;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.TopicPartition;

/**
 * Decides whether the application is <i>at rest</i>, which means that heartbeats would change nothing. Idle partitions
 * then send one every {@link PartitionLag#RESTING_HEARTBEAT_MS}, rather than two a second.
 *
 * <p>Heartbeats matter when an event has arrived in any partition, or when a window is about to close. So rest needs
 * evidence that neither is so: no input partition has grown for longer than the idle timeout, and every assembler has
 * lately published that its next window is far off. Without that evidence the application is awake.
 *
 * <p>Any thread may call it.
 */
final class RestDetector {
    /** Beyond the idle timeout, so that the assemblers have seen every partition turn idle. */
    private static final long SETTLE_MS = 10_000;

    /** A status that is older has missed a heartbeat. */
    private static final long FRESH_MS = PartitionLag.RESTING_HEARTBEAT_MS + 10_000;

    /** Rest ends this long before a window is due, which allows for a status that is one heartbeat behind. */
    private static final long WAKE_EARLY_MS = PartitionLag.RESTING_HEARTBEAT_MS + 15_000;

    private final long quietMs;
    private final int assemblers;
    private final Map<TopicPartition, Long> endOffsets = new HashMap<>();
    private Collection<TaskStatus> statuses = List.of();
    private long changedAtMs;
    private long used = -1;

    RestDetector(Duration idleTimeout, int assemblers, long nowMs) {
        quietMs = idleTimeout.toMillis() + SETTLE_MS;
        this.assemblers = assemblers;
        changedAtMs = nowMs;
    }

    /** Takes the end of an input partition, whichever instance reads it. */
    synchronized void onEndOffset(TopicPartition partition, long offset, long nowMs) {
        if (!Objects.equals(endOffsets.put(partition, offset), offset)) {
            wake(nowMs);
        }
    }

    /** Takes the latest status of each assembler. Counts that move show that another instance has a backlog. */
    synchronized void onStatuses(Collection<TaskStatus> latest, long nowMs) {
        long usedNow = latest.stream().mapToLong(each -> each.counts().used()).sum();
        if (used >= 0 && usedNow != used) {
            wake(nowMs);
        } else {
            statuses = latest;
            used = usedNow;
        }
    }

    /** Starts the wait for rest afresh. */
    synchronized void wake(long nowMs) {
        changedAtMs = nowMs;
        statuses = List.of();
        used = -1;
    }

    /** Whether the input has been unchanged for so long that the statuses are worth following. */
    synchronized boolean isQuiet(long nowMs) {
        return nowMs - changedAtMs >= quietMs;
    }

    synchronized boolean isAtRest(long nowMs) {
        return isQuiet(nowMs)
                && statuses.size() == assemblers
                && statuses.stream().allMatch(status -> hasNothingDue(status, nowMs));
    }

    /** While all partitions are idle, the event clock moves no faster than the wall clock. */
    private static boolean hasNothingDue(TaskStatus status, long nowMs) {
        long ageMs = nowMs - status.atMs();
        if (Math.abs(ageMs) > FRESH_MS || status.registryProblem() != null || status.blockedPartition() != null) {
            return false;
        }
        Instant end = status.nextReport().windowEnd();
        Instant clock = status.clock();
        return end == null || (clock != null && end.toEpochMilli() - clock.toEpochMilli() - ageMs > WAKE_EARLY_MS);
    }
}
