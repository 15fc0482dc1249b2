package io.hubdrift.streams.store;

import io.hubdrift.event.Op;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.streams.codec.PackedEvent;
import io.hubdrift.streams.codec.Slice;
import java.util.List;

/** Packs the ties of a cumulative graph as its new base. */
public final class Compaction {
    private final ChunkWriter writer;
    private Addition filling = new Addition();

    private Compaction(ChunkWriter writer) {
        this.writer = writer;
    }

    public static void write(SnapshotBuilder ties, ChunkWriter writer) {
        Compaction compaction = new Compaction(writer);
        ties.forEachTerm(compaction::add);
        compaction.handOver();
    }

    private void add(List<String> pair, double term) {
        filling.add(0, Slice.of(new PackedEvent(pair, term, Op.ADD).toBytes()));
        if (filling.events().length() >= ChunkWriter.CHUNK_BYTES) {
            handOver();
        }
    }

    private void handOver() {
        writer.put(filling.events(), filling.tally());
        filling = new Addition();
    }
}
