package io.hubdrift.streams.codec;

import io.hubdrift.report.render.ReportJson;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link Encoder} wrote. */
public final class Decoder {
    private final byte[] array;
    private final int end;
    private int position;
    private long version;

    public Decoder(Slice slice) {
        array = slice.array();
        position = slice.from();
        end = slice.to();
    }

    /** Starts on a value, and refuses it if this version of Hubdrift does not know its format. */
    public Decoder(Format format, byte[] value) {
        this(Slice.of(value));
        version = count();
        format.check(version);
    }

    /** That of the value's format. */
    public long version() {
        return version;
    }

    public boolean hasMore() {
        return position < end;
    }

    public long count() {
        long count = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = array[take(1)];
            count |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return count;
            }
        }
    }

    public int smallCount() {
        return Math.toIntExact(count());
    }

    public long number() {
        return (long) Encoder.NUMBER.get(array, take(Long.BYTES));
    }

    public String text() {
        int length = smallCount() - 1;
        return new String(array, take(length), length, StandardCharsets.UTF_8);
    }

    @Nullable
    Slice nullableBytes() {
        int length = smallCount() - 1;
        return length < 0 ? null : new Slice(array, take(length), position);
    }

    public Slice bytes() {
        return Objects.requireNonNull(nullableBytes());
    }

    /** All that has not been read, without reading it. */
    public Slice rest() {
        return new Slice(array, position, end);
    }

    /** What has been read since {@link #rest} gave this. */
    public Slice readSince(Slice rest) {
        return new Slice(array, rest.from(), position);
    }

    public boolean flag() {
        return count() == 1;
    }

    public <T> T json(Class<T> type) {
        return ReportJson.readValue(bytes().toBytes(), type);
    }

    /** Moves past so many bytes, and says where they start. */
    private int take(int length) {
        int start = Objects.checkFromIndexSize(position, length, end);
        position += length;
        return start;
    }
}
