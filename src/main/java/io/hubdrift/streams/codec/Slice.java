package io.hubdrift.streams.codec;

import java.util.Arrays;

/** Part of an array, not a copy of it. */
public record Slice(
        @SuppressWarnings("ArrayRecordComponent") byte[] array, int from, int to) {
    public static Slice of(byte[] array) {
        return new Slice(array, 0, array.length);
    }

    public int length() {
        return to - from;
    }

    public byte[] toBytes() {
        return Arrays.copyOfRange(array, from, to);
    }
}
