package io.hubdrift.window.watermark;

import static io.hubdrift.window.watermark.EventTimeSettings.NEVER;

import java.util.List;

/**
 * The event time that one input partition has reached, as its {@link WatermarkGenerator} sees it.
 *
 * @param promisedMs the time of the highest watermark record
 * @param believedMs the latest event time that is not taken for an outlier. It may go back
 * @param arrivalMs the wall clock when the last event or watermark was read
 * @param isLive whether the events are stamped with about the time at which they arrive
 * @param backfillAtMs the wall clock when unordered history was last seen arriving
 * @param unproven the event times after {@code believedMs}, lowest first. Only an idle partition lists them
 */
public record PartitionEventTime(
        long promisedMs,
        long believedMs,
        long arrivalMs,
        boolean isLive,
        long backfillAtMs,
        List<TimeCluster> unproven) {
    public static final PartitionEventTime START = new PartitionEventTime(NEVER, NEVER, NEVER, false, NEVER, List.of());

    public PartitionEventTime {
        unproven = List.copyOf(unproven);
    }
}
