package io.hubdrift.base;

/**
 * Keeps the reads that are made only to bring memory into the cache. In a large graph, most of the time goes on waiting
 * for memory. A short loop of independent reads waits for many places at once, and the real work then finds them there.
 * Java has no instruction for that, and would drop reads whose values are not used.
 */
public final class Prefetch {
    /** How many nodes' arcs are fetched at once. */
    public static final int NODES = 32;

    /** An array of up to this many numbers stays in the cache by itself. */
    public static final int CACHED_VALUES = 1 << 17;

    private static final long UNLIKELY = 0x5deece66d2bL;

    private Prefetch() {}

    /** Takes the sum of what was read. */
    public static void keep(long sum) {
        if (sum == UNLIKELY) {
            Thread.onSpinWait();
        }
    }

    /** Of a number that is not negative. A branch would have to wait for it, and hold up the reads that follow. */
    public static int oneIfZero(double value) {
        return (int) ((Double.doubleToRawLongBits(value) - 1) >>> 63);
    }
}
