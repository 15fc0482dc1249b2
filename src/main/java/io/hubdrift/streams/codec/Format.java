package io.hubdrift.streams.codec;

import io.hubdrift.event.BadInputException;
import java.util.Locale;

/** The stored and internal formats, each with the version that is written. docs/formats.md has their layouts. */
public enum Format {
    JOURNAL(1),
    BATCH(1),
    CLOCK(1),
    PARTITION(1),
    GRAPH(1),
    TALLY(1),
    CHUNK(1),
    TRACE(1),
    COOLDOWNS(1),
    LATEST(1),
    SETTING(1);

    private final int version;

    Format(int version) {
        this.version = version;
    }

    int version() {
        return version;
    }

    void check(long found) {
        if (found != version) {
            throw new BadInputException("a stored " + name().toLowerCase(Locale.ROOT)
                    + " has format version " + found + ", but this Hubdrift reads only version " + version
                    + "; run the newer Hubdrift that wrote it");
        }
    }
}
