package io.hubdrift.streams.store;

import io.hubdrift.streams.codec.BinaryWriter;
import io.hubdrift.streams.codec.ByteSlice;
import io.hubdrift.streams.codec.PackedEvent;
import io.hubdrift.streams.codec.StepCounts;

/** Packs events, each after its time, into a chunk for one step of a {@link ChunkStore}. */
final class ChunkBuilder {
    private final BinaryWriter packed = new BinaryWriter(256);
    private long events;
    private long removes;
    private long members;
    private long ties;

    /** Adds a {@link PackedEvent} that happened so long after its step began. */
    void add(long offsetMs, ByteSlice event) {
        StepCounts one = PackedEvent.countsOf(event);
        packed.varint(offsetMs).raw(event);
        events++;
        removes += one.removes();
        members += one.members();
        ties += one.ties();
    }

    ByteSlice events() {
        return packed.view();
    }

    StepCounts counts() {
        return new StepCounts(events, removes, members, ties, packed.size(), 0, 0);
    }
}
