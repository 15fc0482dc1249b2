package io.hubdrift.delivery;

import io.hubdrift.base.Phrases;
import io.hubdrift.base.TerminalText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The words of a chat message, as plain text. Each line starts with words of our own, so that no name can start a
 * heading or a list.
 */
record ChatText(String headline, List<String> details, String footer) {
    private static final int MAX_NAME_CHARS = 100;
    private static final int MAX_LINE_CHARS = 2000;

    /** About enough to say who did what. */
    private static final int MIN_LINE_CHARS = 80;

    static ChatText of(OutgoingAlert alert) {
        List<String> details = new ArrayList<>(List.of(reason(alert)));
        partners(alert, "New", alert.evidence().newPartners()).ifPresent(details::add);
        partners(alert, "Lost", alert.evidence().lostPartners()).ifPresent(details::add);
        return new ChatText(
                headline(alert),
                details,
                name(alert.type()) + " in " + name(alert.graph()) + ", window to " + alert.windowEnd() + ", id "
                        + name(alert.id()));
    }

    /** Of the alerts of one window. */
    static ChatText of(List<OutgoingAlert> alerts) {
        return new ChatText(
                Phrases.count(alerts.size(), "alert") + " in "
                        + name(alerts.get(0).graph()),
                alerts.stream().map(ChatText::reason).toList(),
                "Window to " + alerts.get(0).windowEnd());
    }

    /** The lines, shortened until they fit: first the longest details are cut, and then the last are left out. */
    List<String> linesWithin(Predicate<List<String>> fits) {
        int chars = MAX_LINE_CHARS;
        int count = details.size();
        while (count > 0 && !fits.test(lines(count, chars))) {
            count = chars > MIN_LINE_CHARS ? count : count * 19 / 20;
            chars = Math.max(MIN_LINE_CHARS, chars * 9 / 10);
        }
        return lines(count, chars);
    }

    private List<String> lines(int count, int chars) {
        Stream<String> shown = details.stream().limit(count).map(line -> cut(line, chars));
        Stream<String> rest = Stream.of("And " + Phrases.number(details.size() - count) + " more, on Hubdrift's page.")
                .filter(line -> count < details.size());
        return Stream.of(Stream.of(headline), shown, rest, Stream.of(footer))
                .flatMap(part -> part)
                .toList();
    }

    /** What a notification shows first: what kind of news it is, and of whom. */
    private static String headline(OutgoingAlert alert) {
        String news = switch (alert.type()) {
            case "joined-core" -> "Joined the core";
            case "drifting-away" -> "Drifting away";
            case "rising-collaborator" -> "Rising";
            case "watched-node" -> "Watched";
            default -> "Unusual";
        };
        return news + ": "
                + name(Optional.ofNullable(alert.node()).map(alert::labelOf).orElse("the whole graph"));
    }

    private static String reason(OutgoingAlert alert) {
        return "[" + name(alert.severity()) + "] " + alert.reason();
    }

    private static Optional<String> partners(OutgoingAlert alert, String title, @Nullable List<String> ids) {
        return Optional.ofNullable(ids)
                .filter(given -> !given.isEmpty())
                .map(given -> title + " partners: "
                        + given.stream().map(alert::labelOf).collect(Collectors.joining(", ")));
    }

    private static String name(String text) {
        return cut(text, MAX_NAME_CHARS);
    }

    private static String cut(String text, int maxChars) {
        String visible = TerminalText.visible(text);
        return visible.codePointCount(0, visible.length()) <= maxChars
                ? visible
                : visible.substring(0, visible.offsetByCodePoints(0, maxChars - 1)) + "…";
    }
}
