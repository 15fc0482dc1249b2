package io.hubdrift.alert.history;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The earlier partners of the current window's nodes, as 32-bit hashes, to tell whether two had one in common. They are
 * added newest first, and those of older windows are passed over once there are too many.
 */
final class PastPartners {
    private static final int MIN_CAPACITY = 500_000;

    private final int capacity;
    private final int[] starts;
    private final LongArrayList added = new LongArrayList();

    /** The nodes whose partners are in order. Most are never searched. */
    private final BitSet sorted = new BitSet();

    private int[] partners = new int[0];
    /** A Bloom filter with one hash on each node's partners, in the same places. Most searches get no further. */
    private int[] filters = new int[0];

    private boolean isFull;

    PastPartners(int nodeCount, int arcCount) {
        capacity = Math.max(MIN_CAPACITY, arcCount);
        starts = new int[nodeCount + 1];
    }

    void startWindow() {
        isFull = added.size() >= capacity;
    }

    boolean isFull() {
        return isFull;
    }

    void add(int node, long partner) {
        added.add((long) node << Integer.SIZE | partner >>> Integer.SIZE);
        starts[node]++;
    }

    /** Call once, after the last {@link #add}. */
    void groupByNode() {
        for (int node = 1; node < starts.length; node++) {
            starts[node] += starts[node - 1];
        }
        partners = new int[added.size()];
        added.forEach(entry -> partners[--starts[(int) (entry >>> Integer.SIZE)]] = (int) entry);
        added.clear();
        added.trim();
        filters = new int[partners.length];
        for (int node = 0; node + 1 < starts.length; node++) {
            for (int i = starts[node]; i < starts[node + 1]; i++) {
                filters[filterWord(node, partners[i])] |= 1 << partners[i];
            }
        }
    }

    boolean haveOneInCommon(int node, int other) {
        if (count(node) > count(other)) {
            return haveOneInCommon(other, node);
        }
        for (int i = starts[node]; i < starts[node + 1]; i++) {
            if ((filters[filterWord(other, partners[i])] >>> partners[i] & 1) != 0 && has(other, partners[i])) {
                return true;
            }
        }
        return false;
    }

    private boolean has(int node, int partner) {
        if (!sorted.get(node)) {
            Arrays.sort(partners, starts[node], starts[node + 1]);
            sorted.set(node);
        }
        return Arrays.binarySearch(partners, starts[node], starts[node + 1], partner) >= 0;
    }

    /** The hash's highest bits choose the word, and its lowest the bit. */
    private int filterWord(int node, int partner) {
        return starts[node] + (int) ((Integer.toUnsignedLong(partner) * count(node)) >>> Integer.SIZE);
    }

    private int count(int node) {
        return starts[node + 1] - starts[node];
    }
}
