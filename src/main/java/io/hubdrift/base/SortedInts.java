package io.hubdrift.base;

/** Searches ascending numbers that are not negative. */
public final class SortedInts {
    private SortedInts() {}

    /** A binary search without the branch that could not be predicted. */
    public static boolean contains(int[] values, int from, int to, int value) {
        int first = from;
        for (int left = to - from; left > 1; left -= left / 2) {
            first += (left / 2) & ((values[first + left / 2] - value - 1) >> 31);
        }
        return from < to && values[first] == value;
    }
}
