package io.hubdrift.streams;

import io.hubdrift.window.PartitionTime;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link Encoder} wrote. */
final class Decoder {
    private final byte[] array;
    private final int end;
    private int position;

    Decoder(Slice slice) {
        array = slice.array();
        position = slice.from();
        end = slice.to();
    }

    /** Starts on a value, and refuses it if this version of Hubdrift does not know its format. */
    Decoder(Format format, byte[] value) {
        this(Slice.of(value));
        format.check(count());
    }

    boolean hasMore() {
        return position < end;
    }

    long count() {
        long count = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = array[take(1)];
            count |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return count;
            }
        }
    }

    int smallCount() {
        return Math.toIntExact(count());
    }

    long number() {
        return (long) Encoder.NUMBER.get(array, take(Long.BYTES));
    }

    String text() {
        int length = smallCount() - 1;
        return new String(array, take(length), length, StandardCharsets.UTF_8);
    }

    @Nullable
    Slice nullableBytes() {
        int length = smallCount() - 1;
        return length < 0 ? null : new Slice(array, take(length), position);
    }

    Slice bytes() {
        return Objects.requireNonNull(nullableBytes());
    }

    /** All that has not been read, without reading it. */
    Slice rest() {
        return new Slice(array, position, end);
    }

    /** What has been read since {@link #rest} gave this. */
    Slice readSince(Slice rest) {
        return new Slice(array, rest.from(), position);
    }

    PartitionTime time() {
        return new PartitionTime(number(), number(), number(), smallCount(), number(), number());
    }

    /** Moves past so many bytes, and says where they start. */
    private int take(int length) {
        int start = Objects.checkFromIndexSize(position, length, end);
        position += length;
        return start;
    }
}
