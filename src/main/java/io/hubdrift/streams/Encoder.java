package io.hubdrift.streams;

import io.hubdrift.window.PartitionTime;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the pieces that every stored and internal format is made of. {@link Decoder} reads them. */
final class Encoder {
    private ByteBuffer buffer;

    Encoder(int capacity) {
        buffer = ByteBuffer.allocate(capacity);
    }

    /** Starts a value with the version of its format. */
    Encoder(Format format, int capacity) {
        this(capacity + 1);
        count(format.version());
    }

    int size() {
        return buffer.position();
    }

    /** A number that is not negative, in seven bits a byte, lowest first. */
    Encoder count(long count) {
        reserve(10);
        long rest = count;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            buffer.put((byte) (rest | 0x80));
        }
        buffer.put((byte) rest);
        return this;
    }

    /** Any number, in eight bytes, highest first. */
    Encoder number(long number) {
        reserve(Long.BYTES);
        buffer.putLong(number);
        return this;
    }

    Encoder text(String text) {
        return bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    /** The length plus one, or 0 for null, and then the bytes. */
    Encoder bytes(byte @Nullable [] bytes) {
        return bytes == null ? count(0) : count(bytes.length + 1L).raw(ByteBuffer.wrap(bytes));
    }

    /** Bytes with nothing to say where they end. */
    Encoder raw(ByteBuffer bytes) {
        reserve(bytes.remaining());
        buffer.put(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
        return this;
    }

    Encoder time(PartitionTime time) {
        return number(time.watermarkMs())
                .number(time.confirmedMs())
                .number(time.lastMs())
                .count(time.leapLength())
                .number(time.leapMs())
                .number(time.arrivalMs());
    }

    /** Part of what was written, valid until the next write. */
    ByteBuffer view(int from, int to) {
        return ByteBuffer.wrap(buffer.array(), from, to - from);
    }

    byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), size());
    }

    void clear() {
        buffer.clear();
    }

    private void reserve(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(Math.max(2 * buffer.capacity(), size() + bytes))
                    .put(buffer.flip());
        }
    }
}
