package io.hubdrift.window.watermark;

import static io.hubdrift.window.watermark.EventTimeSettings.NEVER;
import static io.hubdrift.window.watermark.EventTimeSettings.OBSERVATION_MS;

import io.hubdrift.window.TimeSteps;
import java.util.List;

/**
 * Keeps events from closing an application's first window while history may still be arriving out of order. Once it
 * lets go, it does so for good.
 *
 * <p>It lets go when every partition has been read to its end, and for five seconds no event has come that closing
 * would have made late. A trickle of such stragglers is waited for only 20 seconds, and a backfill as long as it lasts.
 *
 * @param earliestMs the lowest event time so far, or {@link Long#MAX_VALUE}
 * @param dueSinceMs the wall clock since when a window would have been closed
 * @param stragglerAtMs the wall clock when an event last came for such a window
 */
public record StartupHold(boolean isOver, long earliestMs, long dueSinceMs, long stragglerAtMs) {
    public static final StartupHold START = new StartupHold(false, Long.MAX_VALUE, NEVER, NEVER);
    public static final StartupHold OVER = new StartupHold(true, Long.MAX_VALUE, NEVER, NEVER);

    private static final long TRICKLE_MS = 20_000;

    /** A partition that was last read to its end longer ago than this has lag. */
    static final long LAG_MS = 3000;

    /** Transactions that overlap can keep a partition from ever being without lag. */
    private static final long STEADY_LAG_MS = 60_000;

    /** Takes the lowest time of some new events, and the event time that there would be without this hold. */
    StartupHold afterEvents(long lowestMs, long wouldBeMs, TimeSteps steps, long nowMs) {
        boolean isStraggler = LateEventRule.isLate(steps, lowestMs, wouldBeMs);
        return new StartupHold(false, Math.min(earliestMs, lowestMs), dueSinceMs, isStraggler ? nowMs : stragglerAtMs);
    }

    /** Takes the event time as it is, and as it would be without this hold. */
    StartupHold afterProgress(List<PartitionProgress> partitions, long timeMs, long wouldBeMs, TimeSteps steps) {
        if (!LateEventRule.isLate(steps, Math.max(earliestMs, timeMs), wouldBeMs)) {
            return new StartupHold(false, earliestMs, NEVER, stragglerAtMs);
        }
        long nowMs = NEVER;
        long caughtUpAtMs = Long.MAX_VALUE;
        long arrivalMs = NEVER;
        long backfillAtMs = NEVER;
        long backAtMs = NEVER;
        long deliveredByMs = NEVER;
        for (PartitionProgress each : partitions) {
            nowMs = Math.max(nowMs, each.lag().atMs());
            caughtUpAtMs = Math.min(caughtUpAtMs, each.lag().caughtUpAtMs());
            arrivalMs = Math.max(arrivalMs, each.time().arrivalMs());
            backfillAtMs = Math.max(backfillAtMs, each.time().backfillAtMs());
            backAtMs = Math.max(backAtMs, each.lag().outage().endMs());
            deliveredByMs = Math.max(deliveredByMs, each.lag().outage().deliveredByMs());
        }
        long dueMs = dueSinceMs == NEVER ? nowMs : dueSinceMs;
        long watchedSinceMs = Math.max(Math.max(Math.min(dueMs, arrivalMs), backfillAtMs), backAtMs);
        long inOrderSinceMs = Math.max(watchedSinceMs, stragglerAtMs);
        boolean hasLag = nowMs - caughtUpAtMs > LAG_MS;
        boolean hasSettled = hasLag
                ? caughtUpAtMs - watchedSinceMs >= STEADY_LAG_MS
                : caughtUpAtMs - inOrderSinceMs >= OBSERVATION_MS || caughtUpAtMs - watchedSinceMs >= TRICKLE_MS;
        // An outage may have cut a backfill in two.
        boolean mayResume = stragglerAtMs != NEVER && caughtUpAtMs < deliveredByMs;
        return hasSettled && !mayResume ? OVER : new StartupHold(false, earliestMs, dueMs, stragglerAtMs);
    }
}
