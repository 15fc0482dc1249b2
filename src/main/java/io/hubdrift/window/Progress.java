package io.hubdrift.window;

/**
 * What an input partition tells the {@link EventClock}, after every event that it has read so far.
 *
 * @param idleAtMs a wall-clock time at which the partition had no lag and had been silent for the idle timeout, with
 *     nothing read since; or {@link TimeRules#NEVER}
 */
public record Progress(PartitionTime time, long idleAtMs) {
    /** Of a partition that has not been heard from. It holds every window open. */
    public static final Progress UNKNOWN = new Progress(PartitionTime.START, TimeRules.NEVER);

    boolean isIdle() {
        return idleAtMs != TimeRules.NEVER;
    }
}
