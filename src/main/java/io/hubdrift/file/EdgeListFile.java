package io.hubdrift.file;

import io.hubdrift.event.Op;
import io.hubdrift.file.archive.InputFiles;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.TieUpdateBatch;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads an edge list, with rows of {@code source target [weight]}, as one snapshot. An empty file is an empty graph.
 */
public final class EdgeListFile {
    private EdgeListFile() {}

    /**
     * Reads the snapshot.
     *
     * @param path a file, an archive or a folder, or "-" for standard input
     */
    public static Snapshot read(Path path, FileSettings settings, FileProgressListener listener) {
        SnapshotBuilder builder = new SnapshotBuilder();
        TieUpdateBatch removes = new TieUpdateBatch(builder);
        EdgeListTies.read(path, settings, FileContent.EDGES, listener, (members, weight, op, logPosition) -> {
            if (op == Op.REMOVE) {
                removes.remove(members, 0, logPosition);
            } else if (logPosition > 0) {
                removes.add(members, weight, 0, logPosition);
            } else {
                builder.addGroup(members, weight);
            }
        });
        removes.apply();
        if (builder.tieCount() == 0) {
            listener.note(InputFiles.nameOf(List.of(path)) + ": it has no ties, so this is an empty graph");
        }
        return builder.build(settings.format().weights().isBinary());
    }
}
