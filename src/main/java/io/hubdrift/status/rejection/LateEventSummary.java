package io.hubdrift.status.rejection;

import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A summary of late events: how many, how late, and which grace would have kept them. It is stored, as JSON.
 *
 * @param promised how many were behind a watermark record, which no grace would have kept
 * @param maxMs how far the latest of them was behind event time
 * @param example says which event that was
 * @param byGraceMs how many of the others each round {@code --grace} is the least to have kept
 */
public record LateEventSummary(long count, long promised, long maxMs, String example, SortedMap<Long, Long> byGraceMs) {
    public static final LateEventSummary NONE = new LateEventSummary(0, 0, 0, "", new TreeMap<>());

    private static final long[] ROUND_GRACES_MS = Stream.of(
                    "PT10S PT30S PT1M PT2M PT5M PT10M PT30M PT1H PT2H PT6H PT12H P1D P2D P7D P14D P30D P60D P120D P200D"
                            .split(" "))
            .mapToLong(length -> Duration.parse(length).toMillis())
            .toArray();

    public LateEventSummary {
        byGraceMs = Collections.unmodifiableSortedMap(byGraceMs);
    }

    /** Of an event that is so far behind a watermark record. */
    public static LateEventSummary behindPromise(long byMs, String example) {
        return new LateEventSummary(1, 1, byMs, example, new TreeMap<>());
    }

    /** Of an event that is so far behind the clock, which is this grace behind the newest events. */
    public static LateEventSummary behindClock(long byMs, Duration grace, String example) {
        return new LateEventSummary(1, 0, byMs, example, new TreeMap<>(Map.of(roundedUp(byMs + grace.toMillis()), 1L)));
    }

    LateEventSummary plus(LateEventSummary other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        SortedMap<Long, Long> both = new TreeMap<>(byGraceMs);
        other.byGraceMs.forEach((graceMs, events) -> both.merge(graceMs, events, Long::sum));
        LateEventSummary worse = other.maxMs > maxMs ? other : this;
        return new LateEventSummary(count + other.count, promised + other.promised, worse.maxMs, worse.example, both);
    }

    /** The least round grace that would have kept this share of those that any grace would have. */
    public long graceMsKeeping(double share) {
        long kept = 0;
        for (Map.Entry<Long, Long> entry : byGraceMs.entrySet()) {
            kept += entry.getValue();
            if (kept >= share * (double) (count - promised)) {
                return entry.getKey();
            }
        }
        return 0;
    }

    private static long roundedUp(long graceMs) {
        long roundMs = 0;
        for (int rung = 0; roundMs <= graceMs; rung++) {
            roundMs = rung < ROUND_GRACES_MS.length ? ROUND_GRACES_MS[rung] : 2 * roundMs;
        }
        return roundMs;
    }
}
