package io.hubdrift.event;

import java.util.Locale;

/**
 * The {@code --weights} setting, which says how a tie's events make up its weight in a snapshot. Only a sum looks at
 * the events' own weights.
 */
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
