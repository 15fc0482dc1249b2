package io.hubdrift.event;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The operation of an event, which adds its ties or removes them. */
public enum Op {
    ADD,
    REMOVE;

    /**
     * The op of this name, or null.
     *
     * @param isForeign whether to take the words and letters of change-data-capture tools too
     */
    public static @Nullable Op named(String name, boolean isForeign) {
        return switch (name.strip().toLowerCase(Locale.ROOT)) {
            case "add" -> ADD;
            case "remove" -> REMOVE;
            case "c", "r", "u", "i", "create", "read", "update", "insert" -> isForeign ? ADD : null;
            case "d", "delete" -> isForeign ? REMOVE : null;
            default -> null;
        };
    }
}
