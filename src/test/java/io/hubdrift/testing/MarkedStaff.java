package io.hubdrift.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.file.FileRun;
import io.hubdrift.history.sql.StoredText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A made-up company in which every id, name and event id has a marker, so that a search finds any that gets out. Sales
 * and Research have eight people each, and Legal and Board two. The person 0 is the busiest, and has an alias.
 */
public final class MarkedStaff {
    public static final String MARKER = "qzxj";
    public static final String KEY = "a-key-of-kkwv-that-is-long-enough";
    public static final int PEOPLE = 20;
    public static final String ALIAS = "old-" + MARKER + "-zero";

    private MarkedStaff() {}

    public static String id(int person) {
        return MARKER + (100 + person) + "@example.org";
    }

    public static String name(int person) {
        return "Name " + MARKER + "n" + (100 + person);
    }

    /** All that would show the person 0. */
    public static String[] signsOfFirst() {
        return new String[] {id(0), ALIAS, name(0)};
    }

    /** It lacks the last person, whose name comes only with events. */
    public static Path directory(Path folder) {
        return FileRun.write(
                folder,
                "people.csv",
                IntStream.range(0, PEOPLE - 1)
                        .mapToObj(person -> String.join(
                                ",",
                                id(person),
                                name(person),
                                person == 0 ? ALIAS : "",
                                teamOf(person),
                                person == 0 ? "" : id(0)))
                        .collect(Collectors.joining("\n", "id,name,aliases,team,manager\n", "\n")));
    }

    public static String teamOf(int person) {
        return person < 8 ? "Sales" : person < 16 ? "Research" : person < 18 ? "Legal" : "Board";
    }

    /** As JSON, in time order. Each day has pairs, mails to several, and meetings, with everybody in some. */
    public static List<String> events(int firstDay, int endDay) {
        List<String> events = new ArrayList<>();
        for (int day = firstDay; day < endDay; day++) {
            Random random = new Random(day);
            for (int i = 0; i < 2 * PEOPLE; i++) {
                int first = i < PEOPLE ? i : i % 4 == 0 ? 0 : random.nextInt(PEOPLE);
                List<String> members = IntStream.concat(IntStream.of(first), random.ints(0, PEOPLE))
                        .distinct()
                        .limit(i % 5 < 3 ? 2 : 3)
                        .mapToObj(person -> '"'
                                + (person == 0 && random.nextBoolean() ? ALIAS : name(person) + " <" + id(person) + ">")
                                + '"')
                        .toList();
                String who = i % 5 == 4
                        ? "\"members\":" + members
                        : "\"source\":" + members.get(0) + ",\"target\":" + members.subList(1, members.size());
                events.add("{" + who + ",\"timestamp\":" + (DailyStory.timeMs(day) + 1000 * i) + ",\"eventId\":\""
                        + MARKER + "-event-" + day + "-" + i + "\"}");
            }
        }
        return events;
    }

    public static Path file(Path folder, int days) {
        return FileRun.write(folder, "events.jsonl", String.join("\n", events(0, days)) + "\n");
    }

    /** Records that are rejected, each for another reason, and all with the person 0 in them. */
    public static List<String> badRecords() {
        String pair = "{\"source\":\"" + id(0) + "\",\"target\":\"" + id(1) + "\",";
        return List.of(
                ALIAS.replace('-', '_') + " is no JSON",
                "{\"" + id(0) + "\":1}",
                pair + "\"timestamp\":\"' " + id(0) + " '\"}",
                pair + "\"weight\":\"" + name(0) + "\"}",
                pair + "\"op\":\"" + ALIAS + "\"}",
                pair + "\"timestamp\":\"2999-01-01\"}");
    }

    /** The bytes of all the files under a path, a character for each. */
    public static String bytesUnder(Path path) {
        try (Stream<Path> files = Files.walk(path)) {
            StringBuilder bytes = new StringBuilder();
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                bytes.append(file).append(new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1));
            }
            return bytes.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every row of every table, with the reports inflated. */
    public static String rowsIn(String url) {
        return HistoryTables.column(
                        url,
                        url.contains("sqlite")
                                ? "SELECT name FROM sqlite_master WHERE type = 'table'"
                                : "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
                .stream()
                .flatMap(table -> HistoryTables.rows(url, "SELECT * FROM " + table).stream())
                .flatMap(row -> row.entrySet().stream())
                .map(cell -> cell.getValue() instanceof byte[] bytes
                        ? new String(
                                cell.getKey().equals("deflated") ? StoredText.inflated(bytes) : bytes,
                                StandardCharsets.UTF_8)
                        : String.valueOf(cell.getValue()))
                .collect(Collectors.joining("\n"));
    }

    /** Fails with only the places where a text has any of some words, in any case. */
    public static void assertLacks(String where, String text, String... words) {
        Matcher found = Pattern.compile(
                        Stream.of(words).map(Pattern::quote).collect(Collectors.joining("|")), Pattern.CASE_INSENSITIVE)
                .matcher(text);
        assertThat(text).as(where).isNotEmpty();
        assertThat(found.results()
                        .limit(3)
                        .map(hit -> text.substring(
                                Math.max(0, hit.start() - 150), Math.min(text.length(), hit.end() + 80))))
                .as(where)
                .isEmpty();
    }
}
