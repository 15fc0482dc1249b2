package io.hubdrift.window.watermark;

/**
 * The event time and the lag that an input partition reports to the {@link EventTimeClock}, after every event that it
 * has read so far.
 */
public record PartitionProgress(PartitionEventTime time, PartitionLag lag) {
    /** Of a partition that has not been heard from. It holds every window open. */
    public static final PartitionProgress UNKNOWN =
            new PartitionProgress(PartitionEventTime.START, PartitionLag.UNKNOWN);

    /** The grace behind the believed time, or what a watermark record has promised if that is later. */
    public long watermarkMs(EventTimeSettings timeSettings) {
        return Math.max(time.promisedMs(), timeSettings.lessGrace(Math.min(time.believedMs(), lag.ceilingMs())));
    }
}
