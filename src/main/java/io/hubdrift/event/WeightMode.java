package io.hubdrift.event;

import java.util.Locale;

/** What the weight of a tie in a snapshot is. Only a sum looks at the events' own weights. */
public enum WeightMode {
    SUM,
    /** The number of its events. */
    COUNT,
    /** Always 1. */
    BINARY;

    public boolean isBinary() {
        return this == BINARY;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
