package io.hubdrift.streams.codec;

/**
 * How much one or more steps hold. Members and ties are counted each time that they occur.
 *
 * @param removes how many of the events are removes
 * @param lastChunkBytes the size of the events in the last chunk
 */
public record Tally(long events, long removes, long members, long ties, long bytes, int chunks, int lastChunkBytes) {
    public static final Tally EMPTY = new Tally(0, 0, 0, 0, 0, 0, 0);

    public static Tally read(byte[] stored) {
        Decoder in = new Decoder(Format.TALLY, stored);
        return new Tally(in.count(), in.count(), in.count(), in.count(), in.count(), in.smallCount(), in.smallCount());
    }

    public byte[] toBytes() {
        return new Encoder(Format.TALLY, 32)
                .count(events)
                .count(removes)
                .count(members)
                .count(ties)
                .count(bytes)
                .count(chunks)
                .count(lastChunkBytes)
                .toBytes();
    }

    public Tally plus(Tally next) {
        return new Tally(
                events + next.events,
                removes + next.removes,
                members + next.members,
                ties + next.ties,
                bytes + next.bytes,
                chunks + next.chunks,
                next.lastChunkBytes);
    }

    public Tally inChunks(int count, int lastBytes) {
        return new Tally(events, removes, members, ties, bytes, count, lastBytes);
    }
}
