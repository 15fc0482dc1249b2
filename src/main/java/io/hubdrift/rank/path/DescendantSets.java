package io.hubdrift.rank.path;

import java.util.Arrays;

/**
 * For each node, a bitset of the targets that it leads to from the current source.
 *
 * <p>The sets cover one range of targets at a time, narrow enough that all of them fit in 8 MiB (or one word for each
 * node, if that is more). A node gets its set only when it leads to a target, and most never do.
 */
public final class DescendantSets {
    private static final int MAX_WORDS = 1 << 20;
    private static final int NONE = -1;

    private final int maxWidth;
    private final long[] words;

    /** Where in {@link #words} the set of each node starts. */
    private final int[] starts;

    /** The nodes that have a set. */
    private final int[] owners;

    private int ownerCount;
    private int firstTarget;
    private int endTarget;
    private int width;

    public DescendantSets(int nodeCount) {
        maxWidth = Math.max(1, Math.min(wordsFor(nodeCount), MAX_WORDS / Math.max(1, nodeCount)));
        words = new long[maxWidth * nodeCount];
        owners = new int[nodeCount];
        starts = new int[nodeCount];
        Arrays.fill(starts, NONE);
    }

    /** The most that the sets of this many nodes take. */
    public static long heapBytes(long nodeCount) {
        return Long.BYTES
                * (nodeCount >= MAX_WORDS ? nodeCount : Math.min(MAX_WORDS, nodeCount * (nodeCount / Long.SIZE + 1)));
    }

    /** The widest range of targets that {@link #reset} takes. */
    public int maxTargets() {
        return maxWidth * Long.SIZE;
    }

    /** Empties every set, and turns to the targets from {@code first} up to {@code end}. */
    public void reset(int first, int end) {
        Arrays.fill(words, 0, ownerCount * width, 0);
        while (ownerCount > 0) {
            starts[owners[--ownerCount]] = NONE;
        }
        firstTarget = first;
        endTarget = end;
        width = wordsFor(end - first);
    }

    boolean isTarget(int node) {
        return node >= firstTarget && node < endTarget;
    }

    void add(int node, int target) {
        int bit = target - firstTarget;
        words[startOf(node) + bit / Long.SIZE] |= 1L << bit;
    }

    /** Gives the parent its child, and all that the child leads to. */
    void inherit(int parent, int child) {
        if (isTarget(child)) {
            add(parent, child);
        }
        int from = starts[child];
        if (from != NONE) {
            int to = startOf(parent);
            for (int i = 0; i < width; i++) {
                words[to + i] |= words[from + i];
            }
        }
    }

    /** Adds to each node's counts the targets that are in only one of its two sets. */
    public static void countDifferences(DescendantSets before, DescendantSets after, ShortestPathCounts counts) {
        for (int i = 0; i < before.ownerCount; i++) {
            counts.add(before.owners[i], 0, before.countNotIn(after, before.owners[i]));
        }
        for (int i = 0; i < after.ownerCount; i++) {
            counts.add(after.owners[i], after.countNotIn(before, after.owners[i]), 0);
        }
    }

    private int countNotIn(DescendantSets other, int node) {
        int mine = starts[node];
        int theirs = other.starts[node];
        int count = 0;
        for (int i = 0; i < width; i++) {
            count += Long.bitCount(theirs == NONE ? words[mine + i] : words[mine + i] & ~other.words[theirs + i]);
        }
        return count;
    }

    private int startOf(int node) {
        if (starts[node] == NONE) {
            starts[node] = ownerCount * width;
            owners[ownerCount++] = node;
        }
        return starts[node];
    }

    private static int wordsFor(int bits) {
        return (bits + Long.SIZE - 1) / Long.SIZE;
    }
}
