package io.hubdrift.streams;

import java.time.Duration;

/** A short stretch of the stream thread's time. Work that outlasts it goes on later, so no transaction times out. */
record Budget(long endNanos) {
    static Budget of(Duration length) {
        return new Budget(System.nanoTime() + length.toNanos());
    }

    long nanosLeft() {
        return Math.max(0, endNanos - System.nanoTime());
    }

    boolean hasTime() {
        return nanosLeft() > 0;
    }
}
