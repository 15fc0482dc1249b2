package io.hubdrift.file;

import io.hubdrift.base.Prefetch;
import io.hubdrift.event.json.SerializedMessage;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;

/**
 * Holds serialized messages end to end in one array, which the garbage collector need not trace, and sorts them by
 * time. Each is a <i>frame</i>: the length of its JSON, its time, whether it is a watermark, and the JSON.
 */
final class MessageBuffer {
    static final int HEADER_BYTES = Integer.BYTES + Long.BYTES + 1;

    private static final int INDEX_BYTES = 24;
    private static final int PREFETCHED_FRAMES = 32;
    private static final int CACHE_LINE_BYTES = 64;

    private final IntArrayList starts = new IntArrayList();
    private final LongArrayList timesMs = new LongArrayList();
    private ByteBuffer frames = ByteBuffer.allocate(0);

    /** Takes the frame at a buffer's position, which must be there whole. */
    static SerializedMessage read(ByteBuffer from) {
        byte[] json = new byte[from.getInt()];
        SerializedMessage message = new SerializedMessage(from.getLong(), from.get() != 0, json);
        from.get(json);
        return message;
    }

    /** The bytes of the frame that starts at this place. */
    static int frameBytes(ByteBuffer in, int start) {
        return HEADER_BYTES + in.getInt(start);
    }

    void add(SerializedMessage message) {
        int start = frames.position();
        int bytes = HEADER_BYTES + message.json().length;
        if (bytes > frames.remaining()) {
            frames = ByteBuffer.wrap(ByteArrays.grow(frames.array(), start + bytes, start))
                    .position(start);
        }
        starts.add(start);
        timesMs.add(message.timeMs());
        frames.putInt(message.json().length)
                .putLong(message.timeMs())
                .put((byte) (message.isWatermark() ? 1 : 0))
                .put(message.json());
    }

    long heldBytes() {
        return frames.position() + (long) INDEX_BYTES * starts.size();
    }

    /** Those at the same time keep the order in which they came. */
    Iterator<SerializedMessage> sorted() {
        ByteBuffer view = frames.duplicate();
        return IntStream.of(sortedStarts())
                .mapToObj(start -> read(view.position(start)))
                .iterator();
    }

    /** Writes the frames in that same order. */
    void writeSorted(OutputStream out) throws IOException {
        int[] order = sortedStarts();
        for (int i = 0; i < order.length; i++) {
            if (i % PREFETCHED_FRAMES == 0) {
                prefetch(order, i, Math.min(order.length, i + PREFETCHED_FRAMES));
            }
            out.write(frames.array(), order[i], frameBytes(frames, order[i]));
        }
    }

    void clear() {
        frames.clear();
        starts.clear();
        timesMs.clear();
    }

    private int[] sortedStarts() {
        int[] order = IntStream.range(0, starts.size()).toArray();
        LongArrays.radixSortIndirect(order, timesMs.elements(), 0, order.length, true);
        Arrays.setAll(order, place -> starts.getInt(order[place]));
        return order;
    }

    private void prefetch(int[] order, int from, int to) {
        byte[] bytes = frames.array();
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += bytes[order[i]]
                    + bytes[Math.min(order[i] + CACHE_LINE_BYTES, bytes.length - 1)]
                    + bytes[Math.min(order[i] + 2 * CACHE_LINE_BYTES, bytes.length - 1)];
        }
        Prefetch.keep(sum);
    }
}
