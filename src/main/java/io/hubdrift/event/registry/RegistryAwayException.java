package io.hubdrift.event.registry;

import java.time.Duration;

/** Thrown when the registry cannot tell now what a schema is, but may later. Its message holds no secret. */
final class RegistryAwayException extends Exception {
    private static final long serialVersionUID = 1;

    private final Duration retryAfter;

    RegistryAwayException(String reason, Duration retryAfter) {
        super(reason, null, false, false);
        this.retryAfter = retryAfter;
    }

    /** What the registry asked for, or zero. */
    Duration retryAfter() {
        return retryAfter;
    }
}
