package io.hubdrift.store.codec;

import io.hubdrift.base.BadInputException;
import java.util.Locale;

/**
 * The stored and internal formats, each with the version that is written. Every earlier version is still read.
 * docs/formats.md has their layouts.
 */
public enum StoredFormat {
    /** Of a collector's pending events. */
    JOURNAL(3),
    BATCH(3),
    CLOCK(2),
    PARTITION(2),
    GRAPH(2),
    /** Of {@link StepCounts}. */
    TALLY(2),
    CHUNK(3),
    BUFFERED(2),
    TRACE(2),
    ACTIVITY(1),
    RISES(1),
    /** Of a graph's own figures, and of the chunks of its nodes. */
    STANDINGS(1),
    COOLDOWNS(1),
    LATEST(1),
    /** Laid out as version 1 is. The number tells that the application has marked its output from the start. */
    SETTING(2),
    COUNTS(2),
    /** Of the input that Kafka deleted before it was read. */
    LOSSES(1),
    /** Of a piece in the scores topic, and of what the pieces add up to. */
    SCORES(2),
    /** Of a name that came with an event. */
    NAME(1),
    /** Of a record in the scores topic that counts late events. */
    LATE(1),
    MUTE(1),
    VERDICT(1),
    /** Of a record in the list of the erased. */
    ERASURE(1),
    /** It lies among the settings. Starting at 2 makes release 1.0.0 refuse it by its version. */
    STATUS(3);

    private final int version;

    StoredFormat(int version) {
        this.version = version;
    }

    int version() {
        return version;
    }

    void check(long found) {
        if (found < 1 || found > version) {
            throw new BadInputException("a stored " + name().toLowerCase(Locale.ROOT)
                    + " has format version " + found + ", but this Hubdrift reads only up to version " + version
                    + "; run the newer Hubdrift that wrote it");
        }
    }
}
