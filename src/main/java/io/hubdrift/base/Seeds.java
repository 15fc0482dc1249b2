package io.hubdrift.base;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * Derives independent random seeds from one. Seeds that are close give {@link java.util.Random} nearly the same first
 * draws, so they are spread out first.
 */
public final class Seeds {
    private Seeds() {}

    /** The seed of one of many independent streams. */
    public static long of(long seed, long stream) {
        return HashCommon.murmurHash3(HashCommon.murmurHash3(seed + 0x9E3779B97F4A7C15L) + stream);
    }
}
