package io.hubdrift.alert.history;

import io.hubdrift.base.TextHash;

/**
 * The 64-bit hashes that stand for nodes and ties in the alert history. They are stored, so they must never change. Two
 * ties that shared theirs would make one of them seem known, which takes billions of ties to become likely.
 */
public final class IdHashes {
    private IdHashes() {}

    public static long ofNode(String id) {
        return mix(TextHash.of(id));
    }

    static long ofTie(long node, long other) {
        return mix(mix(Math.min(node, other)) + Math.max(node, other));
    }

    /** The finalizer of SplitMix64. */
    private static long mix(long value) {
        long once = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        long twice = (once ^ (once >>> 27)) * 0x94d049bb133111ebL;
        return twice ^ (twice >>> 31);
    }
}
