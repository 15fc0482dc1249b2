package io.hubdrift.streams.assemble;

import io.hubdrift.event.Op;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.TieUpdateBatch;
import io.hubdrift.streams.codec.BinaryReader;
import io.hubdrift.streams.codec.PackedEvent;
import io.hubdrift.streams.store.ChunkPipe;
import io.hubdrift.streams.store.ChunkStore.StoredStep;
import io.hubdrift.streams.store.StoredSnapshot;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;

/** Builds the ties of one {@link StoredSnapshot} on a ranking thread, from its chunks as they come through a pipe. */
final class SnapshotLoader {
    private final String name;
    private final ChunkPipe pipe;
    private final RankingMemory memory;
    private final LongConsumer reserve;
    private final SnapshotBuilder ties = new SnapshotBuilder();

    /** A snapshot has outgrown the memory that it may have. */
    static final class TooLargeException extends Exception {
        private static final long serialVersionUID = 1;

        TooLargeException(String reason) {
            super(reason);
        }
    }

    /** What is checked after each event. */
    @FunctionalInterface
    private interface Check {
        Optional<String> excess();
    }

    /**
     * Takes a name for the snapshot, to start a sentence with.
     *
     * @param reserve is told how much heap the snapshot needs as it grows, and may wait for it
     */
    SnapshotLoader(String name, ChunkPipe pipe, RankingMemory memory, LongConsumer reserve) {
        this.reserve = reserve;
        this.name = name;
        this.pipe = pipe;
        this.memory = memory;
    }

    SnapshotBuilder load(StoredSnapshot stored) throws TooLargeException {
        // Ties that are still to be removed take heap, but do not count against the user's limit.
        Check check = stored.counts().removes() == 0
                ? () -> memory.tieExcess(ties).or(() -> heapExcess(0))
                : () -> heapExcess(0);
        StoredStep base = stored.base();
        if (base != null) {
            read(base, check, (term, offsetMs) -> ties.addTerm(term.members(), term.weight()));
        }
        for (StoredStep step : stored.steps()) {
            if (step.counts().removes() == 0) {
                read(step, check, (event, offsetMs) -> ties.addGroup(event.members(), event.weight()));
            } else {
                revise(step);
            }
        }
        throwIf(memory.tieExcess(ties).or(() -> heapExcess(0)));
        return ties;
    }

    private void revise(StoredStep step) throws TooLargeException {
        TieUpdateBatch updates = new TieUpdateBatch(ties);
        read(step, () -> heapExcess(updates.size()), (event, offsetMs) -> {
            if (event.op() == Op.REMOVE) {
                updates.remove(event.members(), offsetMs);
            } else {
                updates.add(event.members(), event.weight(), offsetMs);
            }
        });
        updates.apply();
    }

    private void read(StoredStep part, Check check, ObjLongConsumer<PackedEvent> reader) throws TooLargeException {
        for (int chunk = 0; chunk < part.counts().chunks(); chunk++) {
            for (BinaryReader in = new BinaryReader(pipe.take()); in.hasMore(); ) {
                long offsetMs = in.varint();
                reader.accept(PackedEvent.read(in), offsetMs);
                throwIf(check.excess());
            }
        }
    }

    private Optional<String> heapExcess(long moreTies) {
        long bytes = memory.bytesFor(ties, moreTies);
        Optional<String> excess = memory.heapExcess(bytes);
        if (excess.isEmpty()) {
            reserve.accept(bytes);
        }
        return excess;
    }

    private void throwIf(Optional<String> excess) throws TooLargeException {
        if (excess.isPresent()) {
            throw new TooLargeException(name + " " + excess.get());
        }
    }
}
