package io.hubdrift.streams.codec;

import io.hubdrift.report.render.ReportJson;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the pieces that every stored and internal format is made of. {@link Decoder} reads them. */
public final class Encoder {
    static final VarHandle NUMBER = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private static final int MAX_COUNT_BYTES = 10;

    private byte[] buffer;
    private int size;

    public Encoder(int capacity) {
        buffer = new byte[capacity];
    }

    /** Starts a value with the version of its format. */
    public Encoder(Format format, int capacity) {
        this(capacity + MAX_COUNT_BYTES);
        count(format.version());
    }

    public int size() {
        return size;
    }

    /** A number that is not negative, in seven bits a byte, lowest first. */
    public Encoder count(long count) {
        reserve(MAX_COUNT_BYTES);
        long rest = count;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            buffer[size++] = (byte) (rest | 0x80);
        }
        buffer[size++] = (byte) rest;
        return this;
    }

    /** Any number, in eight bytes, highest first. */
    public Encoder number(long number) {
        reserve(Long.BYTES);
        NUMBER.set(buffer, size, number);
        size += Long.BYTES;
        return this;
    }

    public Encoder text(String text) {
        return bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    /** The length plus one, or 0 for null, and then the bytes. */
    public Encoder bytes(byte @Nullable [] bytes) {
        return bytes == null ? count(0) : count(bytes.length + 1L).raw(bytes, 0, bytes.length);
    }

    /** Bytes with nothing to say where they end. */
    public Encoder raw(Slice slice) {
        return raw(slice.array(), slice.from(), slice.to());
    }

    public Encoder flag(boolean isSet) {
        return count(isSet ? 1 : 0);
    }

    /** A record, as the bytes of its JSON. The names of its components are then part of the format. */
    public Encoder json(Object value) {
        return bytes(ReportJson.writeValue(value));
    }

    /** What was written, valid until the next write. */
    public Slice view() {
        return new Slice(buffer, 0, size);
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer, size);
    }

    /** As {@link #raw} and then {@link #toBytes}, with one copy instead of two. */
    public byte[] toBytesFollowedBy(Slice tail) {
        byte[] bytes = Arrays.copyOf(buffer, size + tail.length());
        System.arraycopy(tail.array(), tail.from(), bytes, size, tail.length());
        return bytes;
    }

    public void clear() {
        size = 0;
    }

    private Encoder raw(byte[] array, int from, int to) {
        reserve(to - from);
        System.arraycopy(array, from, buffer, size, to - from);
        size += to - from;
        return this;
    }

    /** Makes room for so many more bytes. */
    public void reserve(int bytes) {
        if (buffer.length - size < bytes) {
            buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, size + bytes));
        }
    }
}
