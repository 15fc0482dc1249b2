package io.hubdrift.graph;

import java.util.Locale;

/** The direction of a node's tie, as that node sees it. */
public enum Way {
    OUT,
    IN;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
