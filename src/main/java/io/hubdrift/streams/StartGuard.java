package io.hubdrift.streams;

import org.apache.kafka.common.errors.DisconnectException;

/**
 * Keeps one processor from starting on state that Kafka Streams has rebuilt by itself after an outage. That has been
 * seen to leave the stores empty, with their changelogs whole. A new pipeline restores them from scratch instead.
 */
final class StartGuard {
    private final TopicWatch watch;
    private boolean hasStarted;

    StartGuard(TopicWatch watch) {
        this.watch = watch;
    }

    /** Call first in {@code init}. A second call on one processor means that its task was wiped and revived. */
    void check() {
        if (hasStarted || watch.hasLostTouch()) {
            // The cause tells Failure that a new start will do.
            throw new IllegalStateException("a task came back after an outage", new DisconnectException());
        }
        hasStarted = true;
    }
}
