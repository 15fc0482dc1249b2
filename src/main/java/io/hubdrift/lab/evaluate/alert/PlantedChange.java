package io.hubdrift.lab.evaluate.alert;

import java.util.Locale;

/**
 * The kinds of change, or <i>plants</i>, that are put into a window for the methods to find. {@link ChangePlanter}
 * makes them.
 */
public enum PlantedChange {
    /** A node with at most two partners in each of the last five windows gains eight. */
    QUIET,
    /** A node that was never seen arrives with eight. */
    NEWCOMER,
    /** A node with five or more partners has as many others instead. */
    SWAP,
    /** A node gains four partners in a group far from its own. */
    BRIDGE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
