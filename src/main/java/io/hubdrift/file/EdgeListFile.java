package io.hubdrift.file;

import io.hubdrift.base.BackgroundTask;
import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Phrases;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.file.archive.InputFiles;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.summary.EventSummary;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.SnapshotFold;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * Reads an edge list, with rows of {@code source target [weight]}, as one snapshot. An empty file is an empty graph.
 */
public final class EdgeListFile {
    /** The warnings go by the start of the file, which spares a large one the cost of counting every id. */
    private static final int EVENTS_SURVEYED = 50_000;

    private EdgeListFile() {}

    /**
     * Reads the snapshot.
     *
     * @param path a file, an archive or a folder, or "-" for standard input
     */
    public static Snapshot read(Path path, FileSettings settings, FileProgressListener user) {
        FileProgressListener listener = user.within(settings.format().people().privacy());
        SnapshotBuilder builder = new SnapshotBuilder(settings.format().tieKind());
        SnapshotFold fold = new SnapshotFold(
                builder, SnapshotFold.FoldMode.UNTIMED, settings.limits().members(), null);
        EventSummary summary = new EventSummary();
        Consumer<Message> reader = message -> {
            if (message instanceof Event event && !event.hasNoTies()) {
                if (summary.eventCount() < EVENTS_SURVEYED) {
                    summary.add(event);
                }
                fold.add((Event) settings.format().concealed(event));
            }
        };
        new MessageFileReader(settings, FileContent.EDGES, 0, reader, listener).read(List.of(path));
        List<String> oversized = fold.finish(members -> {});
        String name = InputFiles.nameOf(List.of(path));
        if (!oversized.isEmpty()) {
            listener.warn(name + ": left out " + Phrases.count(oversized.size(), "via")
                    + " with more than --max-members, such as " + BadRecordException.quote(oversized.get(0)));
        }
        summary.idWarnings().forEach(warning -> listener.warn(name + ": " + warning));
        Snapshot snapshot = builder.build(settings.format().weights().isBinary());
        if (snapshot.nodeCount() == 0) {
            listener.note(name + ": it has no " + (builder.tieCount() > 0 ? "mutual " : "")
                    + "ties, so this is an empty graph");
        }
        return snapshot;
    }

    /** Reads two side by side. The listener hears of them, and of their faults, as if the first came first. */
    public static List<Snapshot> readBoth(
            Path first, Path second, FileSettings settings, FileProgressListener listener) {
        if (first.equals(second) && first.toString().equals("-")) {
            throw new BadInputException("only one of the two files can be standard input");
        }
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
