package io.hubdrift.history;

import java.util.Locale;

/** Says which of a window's nodes have a row in the history, and so what it means that one has none. */
public enum ScoresKept {
    /** Every node with a tie in the window or its baseline. */
    ALL,
    /** The highest ranks, and the watched and alerted nodes. */
    HIGHEST,
    /** The nodes that the report lists. Such a window has no change map. */
    REPORT,
    /** None, as the scores and the change map have made room for later ones. */
    DROPPED;

    public static ScoresKept named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
