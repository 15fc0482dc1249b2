package io.hubdrift.action;

import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds back the delivery of the alerts that have all of its graph, node and type. One that is null matches any. The
 * components are the JSON fields.
 *
 * @param until when it ends, by the clock and not by the alert's window; null for never
 */
public record Mute(
        String id,
        @Nullable String graph,
        @Nullable String node,
        @Nullable String type,
        @Nullable Instant until,
        @Nullable String note,
        Instant created) {
    public Mute {
        Objects.requireNonNull(id);
        Objects.requireNonNull(created);
    }

    boolean isInForce(Instant now) {
        return until == null || now.isBefore(until);
    }
}
