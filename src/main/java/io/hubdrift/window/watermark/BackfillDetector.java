package io.hubdrift.window.watermark;

import static io.hubdrift.window.watermark.EventTimeSettings.NEVER;

/**
 * Tells unordered history that is being written to a partition from a stream that merely has some stragglers.
 *
 * <p>History is what happened before the first event was read. It is a backfill if three fifths of the recent events
 * are history and out of order, or if history comes fast and any of it is out of order.
 */
final class BackfillDetector {
    private static final int FAST_EVENTS_PER_SECOND = 250;

    private long firstArrivalMs = NEVER;
    private long seenAtMs = NEVER;

    /** A bit for each of the last 64 events, set if it was history and out of order. */
    private long stragglerBits;

    private int counted;

    private long second = NEVER;
    private int eventsInSecond;
    private int historyInSecond;

    void onEvent(long timeMs, boolean isOutOfOrder, long nowMs) {
        if (firstArrivalMs == NEVER) {
            firstArrivalMs = nowMs;
        }
        if (nowMs / 1000 != second) {
            second = nowMs / 1000;
            eventsInSecond = 0;
            historyInSecond = 0;
        }
        boolean isHistory = timeMs < firstArrivalMs;
        eventsInSecond++;
        historyInSecond += isHistory ? 1 : 0;
        stragglerBits <<= 1;
        counted = Math.min(Long.SIZE, counted + 1);
        if (isHistory && isOutOfOrder) {
            stragglerBits |= 1;
            boolean isFast = historyInSecond >= FAST_EVENTS_PER_SECOND && 4 * historyInSecond >= eventsInSecond;
            if (isFast || 5 * Long.bitCount(stragglerBits) >= 3 * counted) {
                seenAtMs = nowMs;
            }
        }
    }

    /** The wall clock when a backfill was last under way, or {@link EventTimeSettings#NEVER}. */
    long seenAtMs() {
        return seenAtMs;
    }
}
