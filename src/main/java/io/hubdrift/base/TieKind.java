package io.hubdrift.base;

import java.util.Locale;

/** What the direction of an event, from its source to its target, means for the graph. */
public enum TieKind {
    /** Nothing: the weights of both ways are added. */
    UNDIRECTED,
    /** Each way is a tie of its own, and paths follow it. */
    DIRECTED,
    /** A tie needs both ways, and has the smaller of their weights. */
    MUTUAL;

    /** Whether the two ways are added and removed apart. */
    public boolean keepsDirection() {
        return this != UNDIRECTED;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
