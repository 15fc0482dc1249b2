package io.hubdrift.file;

import io.hubdrift.event.json.SerializedMessage;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.stream.IntStream;

/**
 * Holds serialized messages end to end in flat arrays, which the garbage collector need not trace, and sorts them by
 * time.
 */
final class MessageBuffer {
    private static final int INDEX_BYTES = 24;

    private final IntArrayList ends = new IntArrayList();
    private final LongArrayList timesMs = new LongArrayList();
    private final BitSet watermarks = new BitSet();
    private byte[] bytes = new byte[0];
    private int size;

    void add(SerializedMessage message) {
        watermarks.set(ends.size(), message.isWatermark());
        bytes = ByteArrays.grow(bytes, size + message.json().length, size);
        System.arraycopy(message.json(), 0, bytes, size, message.json().length);
        size += message.json().length;
        ends.add(size);
        timesMs.add(message.timeMs());
    }

    long heldBytes() {
        return size + (long) INDEX_BYTES * ends.size();
    }

    /** Those at the same time keep the order in which they came. */
    Iterator<SerializedMessage> sorted() {
        int[] order = IntStream.range(0, ends.size()).toArray();
        LongArrays.radixSortIndirect(order, timesMs.elements(), 0, order.length, true);
        return IntStream.of(order)
                .mapToObj(at -> new SerializedMessage(
                        timesMs.getLong(at),
                        watermarks.get(at),
                        Arrays.copyOfRange(bytes, at == 0 ? 0 : ends.getInt(at - 1), ends.getInt(at))))
                .iterator();
    }

    void clear() {
        size = 0;
        ends.clear();
        timesMs.clear();
    }
}
