package io.hubdrift.streams;

/** A value that leaves a processor, with where it is going. */
record Output(
        Route route,
        @SuppressWarnings("ArrayRecordComponent") byte[] value) {
    /** The topics that processors write to. */
    enum Route {
        BATCHES,
        HUBS,
        ALERTS,
        REJECTED
    }
}
