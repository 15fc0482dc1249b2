package io.hubdrift.streams.store;

import io.hubdrift.streams.codec.Encoder;
import io.hubdrift.streams.codec.PackedEvent;
import io.hubdrift.streams.codec.Slice;
import io.hubdrift.streams.codec.Tally;

/** Events that are about to be added to one step of a {@link ChunkStore}, each after its time. */
final class Addition {
    private final Encoder packed = new Encoder(256);
    private long events;
    private long removes;
    private long members;
    private long ties;

    /** Adds a {@link PackedEvent} that happened so long after its step began. */
    void add(long offsetMs, Slice event) {
        int header = PackedEvent.header(event);
        long size = PackedEvent.memberCount(header);
        packed.count(offsetMs).raw(event);
        events++;
        removes += PackedEvent.isRemove(header) ? 1 : 0;
        members += size;
        ties += size * (size - 1) / 2;
    }

    Slice events() {
        return packed.view();
    }

    Tally tally() {
        return new Tally(events, removes, members, ties, packed.size(), 0, 0);
    }
}
