package io.hubdrift.window;

import static io.hubdrift.window.TimeRules.NEVER;

/**
 * How far event time has got on one input partition. All but {@code arrivalMs} follows from the partition's records
 * alone, so a rerun finds the same events late.
 *
 * <p>No single event moves the watermark, as its time may be a stray. A time is <i>confirmed</i> once two events in a
 * row have reached it, or eight in a row if it is a {@linkplain TimeRules#leapMs leap}, since one wrong date is often
 * on several records. The watermark is the grace behind the confirmed time, or what the producer has promised.
 *
 * @param lastMs the time of the last event
 * @param leapLength how many events in a row have been a leap ahead of the confirmed time
 * @param leapMs the earliest of their times
 * @param arrivalMs the wall clock when the last event or watermark was read
 */
public record PartitionTime(
        long watermarkMs, long confirmedMs, long lastMs, int leapLength, long leapMs, long arrivalMs) {
    public static final PartitionTime START = new PartitionTime(NEVER, NEVER, NEVER, 0, NEVER, NEVER);

    private static final int EVENTS_TO_CONFIRM_A_LEAP = 8;

    public PartitionTime afterEvent(long timeMs, long nowMs, TimeRules rules) {
        long confirmed = Math.max(confirmedMs, Math.min(timeMs, lastMs));
        if (confirmedMs != NEVER && timeMs - Math.max(confirmedMs, watermarkMs) > rules.leapMs()) {
            confirmed = leapLength == 0 ? timeMs : Math.min(leapMs, timeMs);
            if (leapLength + 1 < EVENTS_TO_CONFIRM_A_LEAP) {
                return new PartitionTime(watermarkMs, confirmedMs, timeMs, leapLength + 1, confirmed, nowMs);
            }
        }
        long watermark = Math.max(watermarkMs, confirmed - rules.grace().toMillis());
        return new PartitionTime(watermark, confirmed, timeMs, 0, NEVER, nowMs);
    }

    public PartitionTime afterWatermark(long timeMs, long nowMs) {
        return new PartitionTime(Math.max(watermarkMs, timeMs), confirmedMs, lastMs, leapLength, leapMs, nowMs);
    }

    /** The latest time that two events have reached, which is the best to be had once no more are coming. */
    long secondedMs() {
        return leapLength >= 2 ? leapMs : confirmedMs;
    }
}
