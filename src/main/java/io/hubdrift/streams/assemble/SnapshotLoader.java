package io.hubdrift.streams.assemble;

import io.hubdrift.event.Op;
import io.hubdrift.graph.Revision;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.streams.codec.Decoder;
import io.hubdrift.streams.codec.PackedEvent;
import io.hubdrift.streams.store.ChunkPipe;
import io.hubdrift.streams.store.ChunkStore.Part;
import io.hubdrift.streams.store.Stretch;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;

/** On a ranking thread, gathers the ties of one {@link Stretch} from its chunks as they come through a pipe. */
final class SnapshotLoader {
    private final String name;
    private final ChunkPipe pipe;
    private final Capacity capacity;
    private final LongConsumer reserve;
    private final SnapshotBuilder ties = new SnapshotBuilder();

    /** A snapshot has outgrown the capacity. */
    static final class TooLarge extends Exception {
        private static final long serialVersionUID = 1;

        TooLarge(String reason) {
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
    SnapshotLoader(String name, ChunkPipe pipe, Capacity capacity, LongConsumer reserve) {
        this.reserve = reserve;
        this.name = name;
        this.pipe = pipe;
        this.capacity = capacity;
    }

    SnapshotBuilder load(Stretch stretch) throws TooLarge {
        // Ties that are still to be removed take heap, but do not count against the user's limit.
        Check check = stretch.tally().removes() == 0
                ? () -> capacity.tieExcess(ties).or(() -> heapExcess(0))
                : () -> heapExcess(0);
        Part base = stretch.base();
        if (base != null) {
            read(base, check, (term, offsetMs) -> ties.addTerm(term.members(), term.weight()));
        }
        for (Part step : stretch.steps()) {
            if (step.tally().removes() == 0) {
                read(step, check, (event, offsetMs) -> ties.addGroup(event.members(), event.weight()));
            } else {
                revise(step);
            }
        }
        throwIf(capacity.tieExcess(ties).or(() -> heapExcess(0)));
        return ties;
    }

    private void revise(Part step) throws TooLarge {
        Revision revision = new Revision(ties);
        read(step, () -> heapExcess(revision.size()), (event, offsetMs) -> {
            if (event.op() == Op.REMOVE) {
                revision.remove(event.members(), offsetMs);
            } else {
                revision.add(event.members(), event.weight(), offsetMs);
            }
        });
        revision.apply();
    }

    private void read(Part part, Check check, ObjLongConsumer<PackedEvent> reader) throws TooLarge {
        for (int chunk = 0; chunk < part.tally().chunks(); chunk++) {
            for (Decoder in = new Decoder(pipe.take()); in.hasMore(); ) {
                long offsetMs = in.count();
                reader.accept(PackedEvent.read(in), offsetMs);
                throwIf(check.excess());
            }
        }
    }

    private Optional<String> heapExcess(long moreTies) {
        long bytes = capacity.bytesFor(ties, moreTies);
        Optional<String> excess = capacity.heapExcess(bytes);
        if (excess.isEmpty()) {
            reserve.accept(bytes);
        }
        return excess;
    }

    private void throwIf(Optional<String> excess) throws TooLarge {
        if (excess.isPresent()) {
            throw new TooLarge(name + " " + excess.get());
        }
    }
}
