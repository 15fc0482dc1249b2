package io.hubdrift.streams;

import java.nio.ByteBuffer;
import org.apache.kafka.common.utils.Bytes;

/** The keys of an assembler's store: a letter for the kind, then numbers that sort as their bytes do. */
final class Keys {
    private Keys() {}

    static Bytes clock() {
        return Bytes.wrap(start('C', 0).array());
    }

    static Bytes partition(int partition) {
        return Bytes.wrap(start('P', Integer.BYTES).putInt(partition).array());
    }

    static Bytes graph(int graph) {
        return Bytes.wrap(start('G', Integer.BYTES).putInt(graph).array());
    }

    static Bytes window(int graph, long index) {
        return Bytes.wrap(start('W', Integer.BYTES + Long.BYTES)
                .putInt(graph)
                .putLong(index ^ Long.MIN_VALUE)
                .array());
    }

    static long indexOf(Bytes window) {
        return ByteBuffer.wrap(window.get()).getLong(1 + Integer.BYTES) ^ Long.MIN_VALUE;
    }

    static Bytes chunk(int graph, long index, int chunk) {
        return Bytes.wrap(start('K', 2 * Integer.BYTES + Long.BYTES)
                .putInt(graph)
                .putLong(index ^ Long.MIN_VALUE)
                .putInt(chunk)
                .array());
    }

    private static ByteBuffer start(char kind, int bytes) {
        return ByteBuffer.allocate(1 + bytes).put((byte) kind);
    }
}
