package io.hubdrift.file;

import io.hubdrift.base.BackgroundTask;
import io.hubdrift.event.Op;
import io.hubdrift.file.archive.InputFiles;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.TieUpdateBatch;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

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
        SnapshotBuilder builder = new SnapshotBuilder(settings.format().tieKind());
        TieUpdateBatch removes = new TieUpdateBatch(builder);
        EdgeListTies.read(
                path,
                settings,
                listener,
                event -> event.pattern().forEachClique(event.members(), members -> {
                    boolean isOneWay = event.pattern().isOneWay();
                    if (event.op() == Op.REMOVE) {
                        removes.remove(members, isOneWay, 0, event.logPosition());
                    } else if (event.logPosition() > 0) {
                        removes.add(members, isOneWay, event.weight(), 0, event.logPosition());
                    } else {
                        builder.add(members, isOneWay, event.weight());
                    }
                }));
        removes.apply();
        Snapshot snapshot = builder.build(settings.format().weights().isBinary());
        if (snapshot.nodeCount() == 0) {
            listener.note(InputFiles.nameOf(List.of(path)) + ": it has no " + (builder.tieCount() > 0 ? "mutual " : "")
                    + "ties, so this is an empty graph");
        }
        return snapshot;
    }

    /** Reads two side by side. The listener hears of them, and of their faults, as if the first came first. */
    public static List<Snapshot> readBoth(
            Path first, Path second, FileSettings settings, FileProgressListener listener) {
        Queue<String> notes = new ConcurrentLinkedQueue<>();
        try (BackgroundTask<Snapshot> later =
                new BackgroundTask<>("hubdrift-read", () -> read(second, settings, notes::add))) {
            Snapshot earlier = read(first, settings, listener);
            try {
                return List.of(earlier, later.result());
            } finally {
                notes.forEach(listener::note);
            }
        }
    }
}
