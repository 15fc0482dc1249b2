package io.hubdrift.window.watermark;

import static io.hubdrift.window.watermark.EventTimeSettings.NEVER;

/**
 * Counts how long all partitions have been silent since the last event or watermark, without the outages in between.
 *
 * @param arrivalMs the wall clock when that last event or watermark was read
 * @param countedToMs the wall clock up to which the silence has been counted
 */
public record IdleTime(long arrivalMs, long countedToMs, long lengthMs) {
    public static final IdleTime NONE = new IdleTime(NEVER, NEVER, 0);

    /** Adds a silence that no outage has broken, which may overlap what has been counted. */
    IdleTime plus(long lastArrivalMs, long fromMs, long toMs) {
        IdleTime sofar = lastArrivalMs == arrivalMs ? this : NONE;
        return new IdleTime(
                lastArrivalMs,
                Math.max(sofar.countedToMs, toMs),
                sofar.lengthMs + Math.max(0, toMs - Math.max(fromMs, sofar.countedToMs)));
    }
}
