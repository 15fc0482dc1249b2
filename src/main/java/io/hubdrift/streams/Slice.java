package io.hubdrift.streams;

import java.util.Arrays;

/** Part of an array, not a copy of it. */
record Slice(@SuppressWarnings("ArrayRecordComponent") byte[] array, int from, int to) {
    static Slice of(byte[] array) {
        return new Slice(array, 0, array.length);
    }

    int length() {
        return to - from;
    }

    byte[] toBytes() {
        return Arrays.copyOfRange(array, from, to);
    }
}
