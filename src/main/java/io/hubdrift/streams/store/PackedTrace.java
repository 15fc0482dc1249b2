package io.hubdrift.streams.store;

import io.hubdrift.alert.history.Trace;
import io.hubdrift.streams.codec.Decoder;
import io.hubdrift.streams.codec.Encoder;
import io.hubdrift.streams.codec.Slice;
import io.hubdrift.streams.codec.Tally;

/** A {@link Trace} as chunks: a run of items, each after a count that says what it is. */
final class PackedTrace implements Trace {
    private static final int TIE = 0;
    private static final int NODE = 1;
    private static final int SUMMARY = 2;

    private final ChunkWriter writer;
    private Encoder out = new Encoder(256);

    PackedTrace(ChunkWriter writer) {
        this.writer = writer;
    }

    static void play(Slice chunk, Trace reader) {
        for (Decoder in = new Decoder(chunk); in.hasMore(); ) {
            switch (in.smallCount()) {
                case TIE -> reader.tie(in.number());
                case NODE ->
                    reader.node(in.number(), in.smallCount(), Float.intBitsToFloat(in.smallCount()), in.smallCount());
                case SUMMARY ->
                    reader.summary(new Summary(
                            in.number(),
                            in.smallCount(),
                            in.smallCount(),
                            Double.longBitsToDouble(in.number()),
                            in.number()));
                default -> throw new IllegalStateException("a stored trace is damaged");
            }
        }
    }

    @Override
    public void summary(Summary summary) {
        item(SUMMARY)
                .number(summary.window())
                .count(summary.nodes())
                .count(summary.ties())
                .number(Double.doubleToLongBits(summary.occasions()))
                .number(summary.turnover());
    }

    @Override
    public void node(long hash, int firstTies, float occasions, int hubDegree) {
        item(NODE)
                .number(hash)
                .count(firstTies)
                .count(Float.floatToIntBits(occasions))
                .count(hubDegree);
    }

    @Override
    public void tie(long hash) {
        item(TIE).number(hash);
    }

    /** Call last, too. */
    void handOver() {
        writer.put(out.view(), new Tally(0, 0, 0, 0, out.size(), 0, 0));
        out = new Encoder(256);
    }

    private Encoder item(int kind) {
        if (out.size() >= ChunkWriter.CHUNK_BYTES) {
            handOver();
        }
        return out.count(kind);
    }
}
