package io.hubdrift.event;

import java.util.Locale;

/** The parts of a message. */
public enum Field {
    SOURCE,
    TARGET,
    MEMBERS,
    TIME,
    WEIGHT,
    GRAPH,
    OP,
    WATERMARK;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
