package io.hubdrift.file;

import io.hubdrift.base.Phrases;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.event.TiePattern;
import io.hubdrift.file.archive.InputFiles;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.summary.EventSummary;
import io.hubdrift.graph.ViaGroups;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reads the events of an edge list, with each via as one group. The whole file is one step. */
final class EdgeListTies {
    /** The warnings go by the start of the file, which spares a large one the cost of counting every id. */
    private static final int EVENTS_SURVEYED = 50_000;

    private EdgeListTies() {}

    static void read(Path path, FileSettings settings, FileProgressListener listener, Consumer<Event> visitor) {
        EventSummary summary = new EventSummary();
        ViaGroups vias = new ViaGroups(settings.limits().members());
        Consumer<Message> reader = message -> {
            if (message instanceof Event event && !event.hasNoTies()) {
                if (summary.eventCount() < EVENTS_SURVEYED) {
                    summary.add(event);
                }
                if (event.pattern() != TiePattern.VIA) {
                    visitor.accept(event);
                } else {
                    vias.add(event.via(), event.members(), event.weight(), 0);
                }
            }
        };
        new MessageFileReader(settings, FileContent.EDGES, 0, reader, listener).read(List.of(path));
        vias.tied()
                .forEach(group -> visitor.accept(new Event(Event.DEFAULT_GRAPH, group.members(), 0, group.weight())));
        String name = InputFiles.nameOf(List.of(path));
        List<String> oversized = vias.oversized();
        if (!oversized.isEmpty()) {
            listener.warn(name + ": left out " + Phrases.count(oversized.size(), "via")
                    + " with more than --max-members, such as " + BadRecordException.quote(oversized.get(0)));
        }
        summary.idWarnings().forEach(warning -> listener.warn(name + ": " + warning));
    }
}
