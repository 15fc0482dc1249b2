package io.hubdrift.streams;

import io.hubdrift.event.Op;
import io.hubdrift.graph.SnapshotBuilder;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;

/**
 * The writing of a cumulative graph's new base. A ranking thread packs the ties, and the stream thread stores them, a
 * few MiB at a time. The base counts only once the graph's {@link Place} names it, so one that is cut short does no
 * harm.
 */
final class Compaction {
    private static final int CHUNK_BYTES = 128 << 10;
    private static final int CHUNKS_IN_FLIGHT = 16;

    private final ChunkStore bases;
    private final int graph;
    private final long step;
    private final BlockingQueue<Addition> chunks = new ArrayBlockingQueue<>(CHUNKS_IN_FLIGHT);
    private Addition filling = new Addition();
    private boolean hasClearedTheWay;
    private volatile boolean isPacked;

    Compaction(ChunkStore bases, int graph, long step) {
        this.bases = bases;
        this.graph = graph;
        this.step = step;
    }

    /** On the ranking thread. It waits for the stream thread where it must. */
    void pack(SnapshotBuilder ties) {
        ties.forEachTerm(this::add);
        if (filling.events().length() > 0) {
            handOver();
        }
        isPacked = true;
    }

    /** On the stream thread: stores what is packed, as time allows. Says whether it did anything. */
    boolean store(Budget budget) {
        if (!hasClearedTheWay) {
            hasClearedTheWay = bases.delete(graph, step, budget);
            return true;
        }
        boolean hasStored = false;
        while (!chunks.isEmpty() && budget.hasTime()) {
            bases.append(graph, step, chunks.remove());
            hasStored = true;
        }
        return hasStored;
    }

    /** Whether all that has been packed is in the store. */
    boolean hasCaughtUp() {
        return hasClearedTheWay && chunks.isEmpty();
    }

    /** False if the snapshot was too large to be built. */
    boolean isPacked() {
        return isPacked;
    }

    private void add(List<String> pair, double term) {
        filling.add(0, Slice.of(new PackedEvent(pair, term, Op.ADD).toBytes()));
        if (filling.events().length() >= CHUNK_BYTES) {
            handOver();
        }
    }

    private void handOver() {
        try {
            chunks.put(filling);
            filling = new Addition();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
