package io.hubdrift.history.digest;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.RiseOutcome;
import io.hubdrift.base.Phrases;
import io.hubdrift.history.digest.Digest.Bullet;
import io.hubdrift.history.digest.Digest.Topic;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportHeading;
import io.hubdrift.standing.Core;
import io.hubdrift.standing.UnusualHub;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers what a graph's reports say about its people. It is given the reports oldest first, and keeps only one. */
final class GraphNews {
    private static final int MAX_ALERTS = 25;
    private static final int MAX_CHANGES = 10;
    private static final String STANDING =
            "A standing adds up the people whom someone worked with in each window, and recent windows count most.";

    private final ZoneId zone;
    private final int windows;
    private final List<Bullet> joined = new ArrayList<>();
    private final List<Bullet> drifting = new ArrayList<>();
    private final Map<String, Weighed> rising = new LinkedHashMap<>();
    private final List<Weighed> unusual = new ArrayList<>();
    private final List<Weighed> changed = new ArrayList<>();
    private @Nullable Report last;
    private boolean hasJudgedCore;
    private boolean hasCompared;

    /** A bullet, and its claim to a place in a list that is too long. */
    private record Weighed(Bullet bullet, double weight) {}

    GraphNews(ZoneId zone, int windows) {
        this.zone = zone;
        this.windows = windows;
    }

    void add(Report report) {
        last = report;
        hasCompared |= report.status() == Report.Status.RANKED || report.status() == Report.Status.UNCHANGED;
        Set<String> told = new HashSet<>();
        for (Alert alert : report.alerts()) {
            Bullet bullet = bullet(report, alert);
            Double pValue = alert.evidence().pValue();
            switch (alert.type()) {
                case JOINED_CORE -> joined.add(bullet);
                case DRIFTING_AWAY -> drifting.add(bullet);
                case RISING_COLLABORATOR ->
                    rising.put(alert.id(), new Weighed(bullet, alert.evidence().observed()));
                default -> unusual.add(new Weighed(bullet, pValue == null ? 0 : -pValue));
            }
            told.add(alert.type() + " " + alert.node());
        }
        if (report.core() != null) {
            addWithoutAlert(report, report.core(), told);
        }
        Stream.ofNullable(report.outcomes()).flatMap(List::stream).forEach(rise -> addOutcome(report, rise));
        Stream.ofNullable(report.unusual()).flatMap(List::stream).forEach(hub -> changed.add(change(report, hub)));
    }

    String summary() {
        if (last == null) {
            return "Its reports have been dropped from the history.";
        }
        String nodes = last.grouping() == null ? "people" : "groups";
        Report.Extent window = last.window();
        List<String> sentences = new ArrayList<>();
        if (windows > 1) {
            sentences.add("This covers " + Phrases.count(windows, "window") + " of time, of which the last is "
                    + window(last) + ".");
        }
        if (window.nodes() != null && window.edges() != null) {
            sentences.add((windows > 1 ? "In that one, " : "In this window of time, ") + Phrases.number(window.nodes())
                    + " " + nodes + " worked together in " + Phrases.count(window.edges(), "pair") + ".");
        }
        if (last.core() != null) {
            sentences.add("The core, the " + nodes + " who have lately worked with the most others, numbers "
                    + Phrases.number(last.core().size()) + ".");
        }
        return String.join(" ", sentences);
    }

    Stream<Topic> topics() {
        String nobody = hasJudgedCore ? "Nobody." : "Not known, as that takes over four ranked windows in a row.";
        Set<String> named = new HashSet<>();
        List<Bullet> changes = heaviestFirst(changed)
                .map(Weighed::bullet)
                .filter(bullet -> named.add(bullet.subject()))
                .limit(MAX_CHANGES)
                .toList();
        return Stream.of(
                        new Topic("Joined the core", joined, joined.isEmpty() ? nobody : STANDING),
                        new Topic("Drifting away", drifting, drifting.isEmpty() ? nobody : ""),
                        strongest("Rising", List.copyOf(rising.values()), ""),
                        strongest("Unusual", unusual, hasCompared ? "No alert." : "Not known, as nothing was ranked."),
                        new Topic("Whose ties changed more than usual", changes, ""))
                .filter(topic -> !topic.bullets().isEmpty() || !topic.remark().isEmpty());
    }

    /** A window has only a few places for these alerts, and they may be switched off. */
    private void addWithoutAlert(Report report, Core core, Set<String> told) {
        hasJudgedCore |= core.warmingUp() == null;
        core.joined().stream()
                .filter(member -> !told.contains(Alert.Type.JOINED_CORE + " " + member.node()))
                .forEach(member -> joined.add(bullet(report, member.node(), " has joined the core.")));
        core.drifting().stream()
                .filter(member -> !told.contains(Alert.Type.DRIFTING_AWAY + " " + member.node()))
                .forEach(member -> drifting.add(bullet(
                        report,
                        member.node(),
                        String.format(
                                Locale.ROOT,
                                " is drifting away from the core. They had %.1f partners a window in the last three;"
                                        + " their usual was %.0f.",
                                member.recent(),
                                member.usual()))));
    }

    /** It goes with its rise, if the digest has that. */
    private void addOutcome(Report report, RiseOutcome rise) {
        Weighed told = rising.get(rise.id());
        if (told == null) {
            Bullet bullet =
                    bullet(report, rise.node(), " rose in an earlier window, and that has " + rise.outcome() + ".");
            rising.put(rise.id(), new Weighed(bullet, 0));
        } else {
            Bullet bullet = told.bullet();
            String rest = bullet.rest() + " This one has since " + rise.outcome() + ".";
            rising.put(rise.id(), new Weighed(new Bullet(bullet.window(), bullet.subject(), rest), told.weight()));
        }
    }

    /** The first of each window go before the second of any. */
    private Weighed change(Report report, UnusualHub hub) {
        String rest = hub.degreeBefore() == hub.degreeAfter()
                ? " still has " + Phrases.count(hub.degreeAfter(), "partner") + ", but other ties."
                : " went from " + Phrases.number(hub.degreeBefore()) + " to "
                        + Phrases.count(hub.degreeAfter(), "partner") + ".";
        return new Weighed(bullet(report, hub.node(), rest), hub.score() - hub.usualScore() - hub.rank());
    }

    private Bullet bullet(Report report, Alert alert) {
        String subject = alert.node() == null ? "" : report.labelOf(alert.node());
        return alert.reason().startsWith(subject)
                ? new Bullet(window(report), subject, alert.reason().substring(subject.length()))
                : new Bullet(window(report), "", alert.reason());
    }

    private Bullet bullet(Report report, String node, String rest) {
        return new Bullet(window(report), report.labelOf(node), rest);
    }

    private String window(Report report) {
        Report.Extent window = report.window();
        return windows == 1
                ? ""
                : ReportHeading.period(
                        Objects.requireNonNull(window.start()), Objects.requireNonNull(window.end()), zone);
    }

    /** In the order of time. */
    private static Topic strongest(String heading, List<Weighed> all, String ifNone) {
        List<Weighed> kept = heaviestFirst(all).limit(MAX_ALERTS).toList();
        String rest = all.size() > MAX_ALERTS
                ? "These are the strongest " + MAX_ALERTS + " of " + Phrases.number(all.size()) + "."
                : "";
        return new Topic(
                heading,
                all.stream().filter(kept::contains).map(Weighed::bullet).toList(),
                all.isEmpty() ? ifNone : rest);
    }

    private static Stream<Weighed> heaviestFirst(List<Weighed> all) {
        return all.stream().sorted(Comparator.comparingDouble(Weighed::weight).reversed());
    }
}
