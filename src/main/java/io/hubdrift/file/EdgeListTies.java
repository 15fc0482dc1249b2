package io.hubdrift.file;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Phrases;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.event.Op;
import io.hubdrift.event.TiePattern;
import io.hubdrift.file.archive.InputFiles;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.summary.EventSummary;
import io.hubdrift.graph.ViaGroups;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reads the ties of an edge list, for a snapshot with or without direction. The whole file is one step. */
final class EdgeListTies {
    /** The warnings go by the start of the file, which spares a large one the cost of counting every id. */
    private static final int EVENTS_SURVEYED = 50_000;

    /** Takes members of whom every two are tied. Of a pair, the first is the source. */
    @FunctionalInterface
    interface TiedMembersVisitor {
        void visit(List<String> members, double weight, Op op, long logPosition);
    }

    private EdgeListTies() {}

    static void read(
            Path path,
            FileSettings settings,
            FileContent content,
            FileProgressListener listener,
            TiedMembersVisitor visitor) {
        EventSummary summary = new EventSummary();
        ViaGroups vias = new ViaGroups(settings.limits().members());
        Consumer<Message> reader = message -> {
            if (message instanceof Event event && !event.hasNoTies()) {
                if (summary.eventCount() < EVENTS_SURVEYED) {
                    summary.add(event);
                }
                if (event.pattern() != TiePattern.VIA) {
                    event.pattern()
                            .forEachClique(
                                    event.members(),
                                    members -> visitor.visit(members, event.weight(), event.op(), event.logPosition()));
                } else if (content == FileContent.ARCS) {
                    throw new BadInputException("--directed needs plain pairs, and a via gives no direction");
                } else {
                    vias.add(event.via(), event.members(), event.weight(), 0);
                }
            }
        };
        new MessageFileReader(settings, content, 0, reader, listener).read(List.of(path));
        vias.tied().forEach(group -> visitor.visit(group.members(), group.weight(), Op.ADD, 0));
        String name = InputFiles.nameOf(List.of(path));
        List<String> oversized = vias.oversized();
        if (!oversized.isEmpty()) {
            listener.warn(name + ": left out " + Phrases.count(oversized.size(), "via")
                    + " with more than --max-members, such as " + BadRecordException.quote(oversized.get(0)));
        }
        summary.idWarnings().forEach(warning -> listener.warn(name + ": " + warning));
    }
}
