package io.hubdrift.streams.task;

/** A value that leaves a processor, with the topic that it is for. */
public record RoutedValue(
        Route route,
        @SuppressWarnings("ArrayRecordComponent") byte[] value) {
    /** The topics that processors write to. */
    public enum Route {
        BATCHES,
        HUBS,
        ALERTS,
        SCORES,
        REJECTED
    }
}
