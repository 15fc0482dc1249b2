package io.hubdrift.history.digest;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Phrases;
import io.hubdrift.event.Event;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.read.ApplicationHistory.HeldGraph;
import io.hubdrift.history.read.GraphHistory;
import io.hubdrift.history.read.GraphHistory.StoredWindow;
import io.hubdrift.history.read.PeopleNames;
import io.hubdrift.history.read.WindowFilter;
import io.hubdrift.report.render.NamedJson;
import io.hubdrift.report.render.ReportHeading;
import io.hubdrift.report.render.ReportJson;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words of a digest, as plain text: a chapter for each graph. {@link DigestFormat} gives them their markup. */
public record Digest(List<Chapter> chapters) {
    /** The digest of one graph. */
    record Chapter(String title, String summary, List<Topic> topics) {}

    /**
     * A heading and its list.
     *
     * @param remark follows the list, or stands for one that is empty; it may be empty itself
     */
    record Topic(String heading, List<Bullet> bullets, String remark) {}

    /** A sentence that starts with its subject, which is stressed. The window and the subject may be empty. */
    record Bullet(String window, String subject, String rest) {}

    /** Throws {@link BadInputException} if no graph has such a window, as an empty digest would pass for a calm one. */
    public static Digest of(ApplicationHistory history, List<GraphHistory> graphs, WindowFilter filter) {
        ZoneId zone = history.zone();
        PeopleNames names = new PeopleNames(history);
        Map<String, HeldGraph> held =
                history.graphs().stream().collect(Collectors.toMap(HeldGraph::graph, each -> each));
        List<Chapter> chapters = new ArrayList<>();
        List<Chapter> empty = new ArrayList<>();
        for (GraphHistory graph : graphs) {
            List<StoredWindow> windows = graph.windows(filter);
            if (windows.isEmpty()) {
                empty.add(new Chapter(graph.name(), "The history has no window of it in this time.", List.of()));
                continue;
            }
            GraphNews news = new GraphNews(zone, windows.size());
            windows.stream()
                    .flatMap(window -> graph.report(window.id()).stream())
                    .forEach(json -> news.add(ReportJson.read(NamedJson.of(json, names))));
            Topic missed = new MissedData(graph, windows, zone).topic(filter, held.get(graph.name()));
            chapters.add(new Chapter(
                    title(graph, windows, zone),
                    news.summary() + (missed.bullets().isEmpty() ? "" : " Some data may be missing; see below."),
                    Stream.concat(news.topics(), Stream.of(missed)).toList()));
        }
        if (chapters.isEmpty()) {
            throw noWindow(graphs.stream().flatMap(graph -> Stream.ofNullable(held.get(graph.name()))), zone);
        }
        chapters.addAll(empty);
        return new Digest(chapters);
    }

    private static String title(GraphHistory graph, List<StoredWindow> windows, ZoneId zone) {
        String period = ReportHeading.period(
                Objects.requireNonNull(windows.get(0).summary().window().start()),
                Objects.requireNonNull(
                        windows.get(windows.size() - 1).summary().window().end()),
                zone);
        return graph.name().equals(Event.DEFAULT_GRAPH) ? period : graph.name() + ", " + period;
    }

    private static BadInputException noWindow(Stream<HeldGraph> graphs, ZoneId zone) {
        LongSummaryStatistics ends = graphs.flatMap(graph -> Stream.of(graph.firstWindowEnd(), graph.lastWindowEnd()))
                .collect(Collectors.summarizingLong(Instant::toEpochMilli));
        return new BadInputException(
                ends.getCount() == 0
                        ? "the history has no window yet"
                        : "no window ends between --from and --to; those in the history end from "
                                + Phrases.time(ends.getMin(), zone) + " to " + Phrases.time(ends.getMax(), zone));
    }
}
