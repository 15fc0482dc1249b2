package io.hubdrift.window;

import static io.hubdrift.window.TimeRules.NEVER;

import java.util.ArrayList;
import java.util.List;

/**
 * Event time across all input partitions. It never goes back, and a window closes when it passes the window's end.
 *
 * <p>It is the lowest watermark of the partitions that are not idle. But "idle" only ever describes the past: the
 * partition's task may have died since, with events piling up. So the clock takes a watermark only when every idle
 * partition has been found idle again <i>after</i> the records behind that watermark arrived.
 *
 * <p>When all partitions are idle, it moves on from the newest event at the pace of the wall clock, and no further than
 * the wall clock itself. It has no clock of its own for that: it moves only as far as the partitions vouch.
 */
public final class EventClock {
    private final TimeRules rules;
    private final List<Progress> partitions;
    private long timeMs;

    /** A watermark that waits for the idle partitions to vouch for {@link #waitingSinceMs}. */
    private long waitingMs = NEVER;

    private long waitingSinceMs = NEVER;

    public EventClock(TimeRules rules, long timeMs, List<Progress> partitions) {
        this.rules = rules;
        this.timeMs = timeMs;
        this.partitions = new ArrayList<>(partitions);
    }

    /** {@link TimeRules#NEVER} until every partition has a watermark or is idle. */
    public long timeMs() {
        return timeMs;
    }

    /** Takes the progress of one of so many partitions. */
    public void update(int partition, int partitionCount, Progress progress) {
        while (partitions.size() < Math.max(partitionCount, partition + 1)) {
            partitions.add(Progress.UNKNOWN);
        }
        partitions.set(partition, progress);

        long lowestActiveMs = Long.MAX_VALUE;
        long vouchedMs = Long.MAX_VALUE;
        long arrivalMs = NEVER;
        for (Progress each : partitions) {
            arrivalMs = Math.max(arrivalMs, each.time().arrivalMs());
            if (each.isIdle()) {
                vouchedMs = Math.min(vouchedMs, each.idleAtMs());
            } else {
                lowestActiveMs = Math.min(lowestActiveMs, each.time().watermarkMs());
            }
        }
        boolean allIdle = lowestActiveMs == Long.MAX_VALUE;
        if (vouchedMs >= waitingSinceMs) {
            timeMs = Math.max(timeMs, Math.min(waitingMs, lowestActiveMs));
            waitingMs = allIdle ? NEVER : lowestActiveMs;
            waitingSinceMs = arrivalMs;
        }
        if (vouchedMs >= arrivalMs) {
            timeMs = Math.max(timeMs, allIdle ? pacedMs(arrivalMs, vouchedMs) : lowestActiveMs);
        }
    }

    private long pacedMs(long arrivalMs, long vouchedMs) {
        long highestWatermarkMs = NEVER;
        for (Progress each : partitions) {
            highestWatermarkMs = Math.max(highestWatermarkMs, each.time().watermarkMs());
        }
        long newestMs = newestEventMs();
        if (newestMs == NEVER) {
            return highestWatermarkMs;
        }
        long pacedMs = Math.min(newestMs + (vouchedMs - arrivalMs), vouchedMs);
        return Math.max(highestWatermarkMs, pacedMs - rules.grace().toMillis());
    }

    /** The time of the newest event, passing over one that stands alone a leap ahead of everything else. */
    private long newestEventMs() {
        long newestMs = NEVER;
        long secondedMs = NEVER;
        for (Progress each : partitions) {
            long lastMs = each.time().lastMs();
            secondedMs = Math.max(secondedMs, Math.max(each.time().secondedMs(), Math.min(newestMs, lastMs)));
            newestMs = Math.max(newestMs, lastMs);
        }
        boolean isStray = secondedMs != NEVER && newestMs - Math.max(secondedMs, timeMs) > rules.leapMs();
        return isStray ? secondedMs : Math.max(newestMs, secondedMs);
    }
}
