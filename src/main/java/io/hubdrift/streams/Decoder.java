package io.hubdrift.streams;

import io.hubdrift.window.PartitionTime;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link Encoder} wrote. */
final class Decoder {
    private final ByteBuffer buffer;

    Decoder(ByteBuffer buffer) {
        this.buffer = buffer;
    }

    /** Starts on a value, and refuses it if this version of Hubdrift does not know its format. */
    Decoder(Format format, byte[] value) {
        this(ByteBuffer.wrap(value));
        format.check(count());
    }

    boolean hasMore() {
        return buffer.hasRemaining();
    }

    long count() {
        long count = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = buffer.get();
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
        return buffer.getLong();
    }

    String text() {
        int length = smallCount() - 1;
        String text =
                new String(buffer.array(), buffer.arrayOffset() + buffer.position(), length, StandardCharsets.UTF_8);
        buffer.position(buffer.position() + length);
        return text;
    }

    /** What {@link Encoder#bytes} wrote, without a copy. */
    @Nullable
    ByteBuffer nullableBytes() {
        int length = smallCount() - 1;
        if (length < 0) {
            return null;
        }
        ByteBuffer bytes = buffer.slice(buffer.position(), length);
        buffer.position(buffer.position() + length);
        return bytes;
    }

    ByteBuffer bytes() {
        return Objects.requireNonNull(nullableBytes());
    }

    /** All that has not been read, without reading it. */
    ByteBuffer rest() {
        return buffer.slice();
    }

    PartitionTime time() {
        return new PartitionTime(number(), number(), number(), smallCount(), number(), number());
    }
}
