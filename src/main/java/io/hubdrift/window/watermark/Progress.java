package io.hubdrift.window.watermark;

/** What an input partition tells the {@link EventClock}, after every event that it has read so far. */
public record Progress(PartitionTime time, PartitionLag lag) {
    /** Of a partition that has not been heard from. It holds every window open. */
    public static final Progress UNKNOWN = new Progress(PartitionTime.START, PartitionLag.UNKNOWN);

    /** The grace behind the believed time, or what a watermark record has promised if that is later. */
    public long watermarkMs(TimeRules rules) {
        return Math.max(time.promisedMs(), rules.lessGrace(Math.min(time.believedMs(), lag.ceilingMs())));
    }
}
