package io.hubdrift.store;

import io.hubdrift.alert.history.WindowActivity;
import io.hubdrift.store.ChunkStore.StoredStep;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import java.util.ArrayList;
import java.util.List;

/** Writes and reads a {@link WindowActivity} as chunks: two figures of the window, and then a run of nodes. */
final class ActivityCodec {
    private ActivityCodec() {}

    static void write(WindowActivity activity, ChunkWriter writer) {
        BinaryWriter out = new BinaryWriter(256).varint(activity.usualClump()).varint(activity.groupTies());
        for (WindowActivity.ActiveNode node : activity.nodes()) {
            if (out.size() >= ChunkWriter.CHUNK_BYTES) {
                writer.put(out);
                out = new BinaryWriter(256);
            }
            out.int64(node.hash())
                    .varint(node.degree())
                    .varint(node.firstTies())
                    .float32(node.strangers());
        }
        writer.put(out);
    }

    static WindowActivity read(StoredStep step, ChunkPipe pipe) {
        BinaryReader in = new BinaryReader(pipe.take());
        int usualClump = in.smallVarint();
        int groupTies = in.smallVarint();
        List<WindowActivity.ActiveNode> nodes = new ArrayList<>();
        for (int chunk = 0; chunk < step.counts().chunks(); chunk++) {
            for (in = chunk == 0 ? in : new BinaryReader(pipe.take()); in.hasMore(); ) {
                nodes.add(readNode(in));
            }
        }
        return new WindowActivity(step.step(), usualClump, groupTies, nodes);
    }

    static WindowActivity.ActiveNode readNode(BinaryReader in) {
        return new WindowActivity.ActiveNode(in.int64(), in.smallVarint(), in.smallVarint(), in.float32());
    }
}
