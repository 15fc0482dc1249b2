package io.hubdrift.report.render;

import io.hubdrift.analysis.centrality.RankingMethod;
import io.hubdrift.base.Phrases;
import io.hubdrift.base.TerminalText;
import io.hubdrift.base.TieKind;
import io.hubdrift.event.Event;
import io.hubdrift.report.CommunityChanges;
import io.hubdrift.report.Grouping;
import io.hubdrift.report.Report;
import io.hubdrift.report.Report.Change;
import io.hubdrift.report.Report.Extent;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Renders the lines above a report's table: which window it is, how large, and how much changed. */
public final class ReportHeading {
    private static final DateTimeFormatter ZONE_NAME = DateTimeFormatter.ofPattern("z", Locale.ENGLISH);

    private ReportHeading() {}

    static List<String> lines(Report report, ZoneId zone) {
        List<String> lines = new ArrayList<>();
        Instant start = report.window().start();
        Instant end = report.window().end();
        if (start == null || end == null) {
            if (report.grouping() != null) {
                lines.add("By " + TerminalText.visible(report.grouping().attribute()));
            }
            lines.add("Before: " + size(report.baseline()));
            lines.add("After:  " + size(report.window()));
        } else {
            boolean isNamed = !report.graph().equals(Event.DEFAULT_GRAPH);
            lines.add(period(start, end, zone)
                    + (isNamed ? "  ·  " + TerminalText.visible(report.graph()) : "")
                    + "  ·  " + size(report.window()));
            Instant baselineEnd = Objects.requireNonNull(report.baseline().end());
            // A comparison of periods has no core, and its baseline may have any length.
            if ((!baselineEnd.equals(start) || (report.core() == null && report.reason() == null))
                    && report.status() != Report.Status.FIRST) {
                lines.add("  Against "
                        + period(Objects.requireNonNull(report.baseline().start()), baselineEnd, zone) + ".");
            }
        }
        lines.addAll(caveats(report));

        lines.add(
                switch (report.status()) {
                    case FIRST -> "  There is nothing earlier to compare it with.";
                    case UNCHANGED -> "  No tie changed.";
                    case TOO_LARGE, FAILED ->
                        "  Not ranked: " + TerminalText.visible(String.valueOf(report.reason())) + ".";
                    case RANKED -> change(Objects.requireNonNull(report.change()));
                });
        CommunityChanges communities = report.communities();
        if (communities != null && report.status() == Report.Status.RANKED) {
            lines.add(String.format(
                    Locale.ROOT,
                    "  Similarity: %.2f.  Communities: %,d → %,d, with modularity %.2f → %.2f.",
                    Objects.requireNonNull(report.change()).similarity(),
                    communities.before().count(),
                    communities.after().count(),
                    communities.before().modularity(),
                    communities.after().modularity()));
        }
        if (!report.method().name().equals(RankingMethod.DIFFRANK) && report.status() == Report.Status.RANKED) {
            lines.add("  Scores are differences in " + report.method().name() + ".");
        }
        if (report.method().tieKind() != null && report.status() == Report.Status.RANKED) {
            lines.add(
                    report.method().tieKind() == TieKind.DIRECTED
                            ? "  Ties are directed: →bo goes from the hub to bo, and ←bo comes from bo."
                            : "  Only mutual ties count.");
        }

        return lines;
    }

    private static List<String> caveats(Report report) {
        List<String> lines = new ArrayList<>();
        Extent window = report.window();
        Grouping grouping = report.grouping();
        if (grouping != null) {
            lines.add("  Left out: " + Phrases.count(grouping.tiesWithin(), "tie") + " within a group, and "
                    + Phrases.count(grouping.peopleWithout(), "node") + " without one.");
        }
        if (report.method().samples() != null) {
            lines.add(String.format(
                    Locale.ROOT,
                    "  Scores are estimated from %,d pairs of nodes; ± is a 95%% interval.",
                    report.method().samples()));
        }
        if (report.truncated() != null) {
            lines.add("  The lowest hubs were left out to make the report fit a Kafka record.");
        }
        if (window.partial() != null) {
            lines.add("  The data ends early in this window, so a fall in it may not be real.");
        }
        if (window.lostOffsets() != null) {
            lines.add("  It may lack events: Kafka deleted " + Phrases.count(window.lostOffsets(), "offset")
                    + " unread.");
        }
        return lines;
    }

    /** As short as the calendar allows. A run of days is named by its first and last day. */
    public static String period(Instant startInstant, Instant endInstant, ZoneId zone) {
        LocalDateTime start = LocalDateTime.ofInstant(startInstant, zone);
        LocalDateTime end = LocalDateTime.ofInstant(endInstant, zone);
        LocalDate first = start.toLocalDate();
        LocalDate next = end.toLocalDate();
        if (!start.toLocalTime().equals(LocalTime.MIDNIGHT)
                || !end.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            return first + " " + start.toLocalTime() + " to " + (next.equals(first) ? "" : next + " ")
                    + end.toLocalTime() + " "
                    + (zone.equals(ZoneOffset.UTC) ? "UTC" : ZONE_NAME.format(endInstant.atZone(zone)));
        }
        LocalDate last = next.minusDays(1);
        if (first.getDayOfYear() == 1 && next.getDayOfYear() == 1) {
            return range(first.getYear(), last.getYear());
        }
        if (first.getDayOfMonth() == 1 && next.getDayOfMonth() == 1) {
            return range(YearMonth.from(first), YearMonth.from(last));
        }
        return range(first, last);
    }

    private static String range(Object first, Object last) {
        return first.equals(last) ? first.toString() : first + " to " + last;
    }

    private static String size(Extent extent) {
        List<String> parts = new ArrayList<>();
        count(parts, extent.nodes(), "node");
        count(parts, extent.edges(), "tie");
        count(parts, extent.events(), "event");
        count(parts, extent.repeats(), "repeat");
        count(parts, extent.carried(), "carried event");
        return String.join(", ", parts);
    }

    private static void count(List<String> parts, @Nullable Number count, String noun) {
        if (count != null) {
            parts.add(
                    String.format(Locale.ROOT, "%,d %s%s", count.longValue(), noun, count.longValue() == 1 ? "" : "s"));
        }
    }

    private static String change(Change change) {
        return String.format(
                Locale.ROOT,
                "  Ties: %,d new, %,d gone, %,d reweighted.  Nodes: %,d new, %,d gone.",
                change.edgesAdded(),
                change.edgesRemoved(),
                change.edgesReweighted(),
                change.nodesAdded(),
                change.nodesRemoved());
    }
}
