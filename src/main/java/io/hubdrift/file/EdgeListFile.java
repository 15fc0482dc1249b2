package io.hubdrift.file;

import io.hubdrift.event.Event;
import io.hubdrift.event.Op;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.TextFile;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.TieUpdateBatch;
import java.nio.file.Path;

/**
 * Reads an edge list, with rows of {@code source target [weight]}, as one snapshot. An empty file is an empty graph.
 */
public final class EdgeListFile {
    private EdgeListFile() {}

    /**
     * Reads the snapshot.
     *
     * @param path the file, or "-" for standard input
     */
    public static Snapshot read(Path path, FileSettings settings, FileProgressListener listener) {
        SnapshotBuilder builder = new SnapshotBuilder();
        TieUpdateBatch removes = new TieUpdateBatch(builder);
        MessageFileReader.read(
                path,
                settings,
                FileContent.EDGES,
                0,
                message -> {
                    if (message instanceof Event event && event.op() == Op.REMOVE) {
                        removes.remove(event.members(), 0);
                    } else if (message instanceof Event event) {
                        builder.addGroup(event.members(), event.weight());
                    }
                },
                listener);
        removes.apply();
        if (builder.tieCount() == 0) {
            listener.note(TextFile.nameOf(path) + ": it has no ties, so this is an empty graph");
        }
        return builder.build(settings.format().weights().isBinary());
    }
}
