package io.hubdrift.store;

import io.hubdrift.alert.history.WindowTrace;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.ByteSlice;
import java.util.function.LongPredicate;

/** Writes and reads a {@link WindowTrace} as chunks: a run of items, each after a varint that says what it is. */
final class TraceCodec implements WindowTrace {
    private static final int HASHED_TIE = 0;
    private static final int NODE = 1;
    private static final int SUMMARY = 2;
    private static final int TIE = 3;

    private final ChunkWriter writer;
    private BinaryWriter out = new BinaryWriter(256);

    TraceCodec(ChunkWriter writer) {
        this.writer = writer;
    }

    static void play(ByteSlice chunk, WindowTrace reader) {
        for (BinaryReader in = new BinaryReader(chunk); in.hasMore(); ) {
            playItem(in, reader);
        }
    }

    private static void playItem(BinaryReader in, WindowTrace reader) {
        switch (in.smallVarint()) {
            case TIE -> reader.tie(in.int64(), in.int64());
            case HASHED_TIE -> reader.hashedTie(in.int64());
            case NODE ->
                reader.node(in.int64(), in.smallVarint(), Float.intBitsToFloat(in.smallVarint()), in.smallVarint());
            case SUMMARY ->
                reader.summary(
                        new WindowSummary(in.int64(), in.smallVarint(), in.smallVarint(), in.float64(), in.int64()));
            default -> throw new IllegalStateException("a stored trace is damaged");
        }
    }

    /** Reads one item, and says whether it is of one of these nodes or their ties. */
    static boolean isAbout(BinaryReader in, LongPredicate nodes) {
        MentionFinder finder = new MentionFinder(nodes);
        playItem(in, finder);
        return finder.hasFound;
    }

    @Override
    public void summary(WindowSummary summary) {
        item(SUMMARY)
                .int64(summary.window())
                .varint(summary.nodes())
                .varint(summary.ties())
                .float64(summary.occasions())
                .int64(summary.turnover());
    }

    @Override
    public void node(long hash, int firstTies, float occasions, int hubDegree) {
        item(NODE)
                .int64(hash)
                .varint(firstTies)
                .varint(Float.floatToIntBits(occasions))
                .varint(hubDegree);
    }

    @Override
    public void tie(long node, long other) {
        item(TIE).int64(node).int64(other);
    }

    @Override
    public void hashedTie(long hash) {
        item(HASHED_TIE).int64(hash);
    }

    /** Call last, too. */
    void handOver() {
        writer.put(out);
        out = new BinaryWriter(256);
    }

    private BinaryWriter item(int kind) {
        if (out.size() >= ChunkWriter.CHUNK_BYTES) {
            handOver();
        }
        return out.varint(kind);
    }

    /** Looks for some nodes among the items. */
    private static final class MentionFinder implements WindowTrace {
        private final LongPredicate nodes;
        private boolean hasFound;

        MentionFinder(LongPredicate nodes) {
            this.nodes = nodes;
        }

        @Override
        public void summary(WindowSummary summary) {}

        @Override
        public void node(long hash, int firstTies, float occasions, int hubDegree) {
            hasFound |= nodes.test(hash);
        }

        @Override
        public void tie(long node, long other) {
            hasFound |= nodes.test(node) || nodes.test(other);
        }

        @Override
        public void hashedTie(long hash) {}
    }
}
