package io.hubdrift.web;

import java.util.function.BooleanSupplier;

/** How the stream is. Any thread may ask. */
public record Health(BooleanSupplier isLive, BooleanSupplier isReady) {
    static final Health STARTING = new Health(() -> true, () -> false);
}
