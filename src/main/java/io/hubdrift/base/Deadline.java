package io.hubdrift.base;

import java.time.Duration;

/** A short stretch of the stream thread's time. Work that outlasts it goes on later, so no transaction times out. */
public record Deadline(long endNanos) {
    public static Deadline of(Duration length) {
        return new Deadline(System.nanoTime() + length.toNanos());
    }

    public long nanosLeft() {
        return Math.max(0, endNanos - System.nanoTime());
    }

    public boolean hasTime() {
        return nanosLeft() > 0;
    }
}
