package io.hubdrift.streams;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Carries chunks from the stream thread, which never waits, to a ranking thread. It holds a few MiB at a time. */
final class ChunkPipe {
    private static final int MAX_BYTES = 2 << 20;

    private final BlockingQueue<Slice> chunks = new LinkedBlockingQueue<>();
    private final AtomicInteger bytes = new AtomicInteger();

    boolean hasRoom() {
        return bytes.get() < MAX_BYTES;
    }

    void put(Slice chunk) {
        bytes.addAndGet(chunk.length());
        chunks.add(chunk);
    }

    Slice take() throws InterruptedException {
        Slice chunk = chunks.take();
        bytes.addAndGet(-chunk.length());
        return chunk;
    }
}
