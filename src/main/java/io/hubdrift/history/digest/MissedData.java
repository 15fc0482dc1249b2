package io.hubdrift.history.digest;

import io.hubdrift.base.Phrases;
import io.hubdrift.history.ScoresKept;
import io.hubdrift.history.digest.Digest.Bullet;
import io.hubdrift.history.digest.Digest.Topic;
import io.hubdrift.history.read.ApplicationHistory.HeldGraph;
import io.hubdrift.history.read.GraphHistory;
import io.hubdrift.history.read.GraphHistory.StoredWindow;
import io.hubdrift.history.read.ReportSummary;
import io.hubdrift.history.read.WindowFilter;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportHeading;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what some windows of a graph lack, so that a reader knows how far to trust the rest of the digest. */
record MissedData(GraphHistory graph, List<StoredWindow> windows, ZoneId zone) {
    private static final int MAX_BULLETS = 25;
    private static final String NO_EVENT = "No event was counted.";

    Topic topic(WindowFilter filter, @Nullable HeldGraph held) {
        List<Bullet> bullets = new ArrayList<>();
        // What the window before the first lacks looks new in the first.
        List<StoredWindow> before =
                graph.windows(new WindowFilter(Long.MIN_VALUE, windows.get(0).endMs() - 1, 1));
        if (before.isEmpty() && filter.limit() > 1 && held != null && held.dropped() > 0) {
            bullets.add(new Bullet(
                    "", "", "The history has dropped " + Phrases.count(held.dropped(), "earlier window") + "."));
        }
        Instant lastEnd = null;
        for (StoredWindow window :
                Stream.concat(before.stream(), windows.stream()).toList()) {
            Instant start = Objects.requireNonNull(window.summary().window().start());
            Instant end = Instant.ofEpochMilli(window.endMs());
            if (lastEnd != null && lastEnd.isBefore(start)) {
                bullets.add(new Bullet(ReportHeading.period(lastEnd, start, zone), "", NO_EVENT));
            }
            List<String> lacks = lacks(window.summary());
            if (!lacks.isEmpty()) {
                String period = ReportHeading.period(start, end, zone);
                bullets.add(new Bullet(
                        before.contains(window) ? period + ", the window before" : period,
                        "",
                        String.join(" ", lacks)));
            }
            lastEnd = end;
        }
        int skipped = Math.max(0, bullets.size() - MAX_BULLETS);
        return new Topic("Missed data", bullets.subList(skipped, bullets.size()), remark(bullets.size()));
    }

    private String remark(int bullets) {
        long late = windows.stream()
                .mapToLong(window -> Objects.requireNonNullElse(window.summary().lateEvents(), 0L))
                .filter(events -> events > 0)
                .count();
        long unknown = windows.stream()
                .filter(window -> window.summary().scoresKept() == ScoresKept.REPORT)
                .count();
        List<String> sentences = new ArrayList<>();
        if (bullets == 0) {
            sentences.add("No event is known to have been late or lost.");
        }
        if (bullets > MAX_BULLETS) {
            sentences.add("These are the last " + MAX_BULLETS + " of " + Phrases.number(bullets) + ". In all, "
                    + Phrases.count(late, "window") + " missed late events.");
        }
        if (unknown > 0) {
            sentences.add("Late events may have gone uncounted in " + Phrases.count(unknown, "window") + ".");
        }
        sentences.add("Records that could not be read belong to no window, and are not counted here.");
        return String.join(" ", sentences);
    }

    private static List<String> lacks(ReportSummary summary) {
        Report.Extent window = summary.window();
        List<String> lacks = new ArrayList<>();
        if (Objects.equals(window.events(), 0L)) {
            lacks.add(NO_EVENT);
        }
        if (summary.lateEvents() != null) {
            lacks.add(Phrases.count(summary.lateEvents(), "event") + " came too late to be counted.");
        }
        if (window.carried() != null) {
            lacks.add("It includes " + Phrases.count(window.carried(), "late event") + " of earlier windows.");
        }
        if (window.lostOffsets() != null) {
            lacks.add("Up to " + Phrases.count(window.lostOffsets(), "record") + " had been deleted unread.");
        }
        if (window.partial() != null) {
            lacks.add("The data ends early, so a fall may not be real.");
        }
        if (summary.status() == Report.Status.TOO_LARGE) {
            lacks.add("It was too large to rank, and has no alerts.");
        }
        if (summary.status() == Report.Status.FAILED) {
            lacks.add("Its ranking failed, and it has no alerts.");
        }
        return lacks;
    }
}
