package io.hubdrift.file.format;

import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells which of a table's columns, or of a JSON object's keys, holds a field: by the user's word, or by its name. */
public record FieldNameMatcher(FieldMapping map) {
    public static final FieldNameMatcher DEFAULT = new FieldNameMatcher(FieldMapping.STANDARD);

    /** The usual names of each field. Of two groups, the first has the better claim. */
    private static final Map<Field, List<String>> NAMES = Map.of(
            Field.SOURCE,
            List.of("source", "src from sender node1 user1 author1 id1 sourceid sourcenode fromid fromnode fromnodeid"),
            Field.TARGET,
            List.of(
                    "target",
                    "dst dest destination to receiver recipient node2 user2 author2 id2 tgt targetid targetnode toid"
                            + " tonode tonodeid"),
            Field.MEMBERS,
            List.of("members", "authors participants attendees"),
            Field.TIME,
            List.of("timestamp", "datetime ts epoch unixts unixtime eventtime", "date", "time", "createdat t", "year"),
            Field.WEIGHT,
            List.of("weight", "weights w count strength"),
            Field.GRAPH,
            List.of("graph"),
            Field.OP,
            List.of("op"));

    /** The positions of the names with the best claim to a field. */
    public List<Integer> matches(Field field, List<String> names) {
        Optional<String> place = map.locationOf(field);
        if (place.isPresent()) {
            return spelt(place.get(), names);
        }
        if (!map.usesDefaultName(field)) {
            return List.of();
        }
        List<Integer> taken = Stream.of(Field.values())
                .flatMap(other -> map.locationOf(other).stream())
                .flatMap(name -> spelt(name, names).stream())
                .toList();
        return NAMES.getOrDefault(field, List.of()).stream()
                .map(group -> where(names, name -> List.of(group.split(" ")).contains(plain(name))))
                .map(found -> found.stream()
                        .filter(position -> !taken.contains(position))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Whether the names say who is tied. */
    public boolean isHeader(List<String> names) {
        return !matches(Field.MEMBERS, names).isEmpty()
                || !(matches(Field.SOURCE, names).isEmpty()
                        || matches(Field.TARGET, names).isEmpty());
    }

    /** Whether the user has named a column, so that there must be a header. */
    public boolean needsHeader() {
        return Stream.of(Field.values()).anyMatch(field -> map.locationOf(field).isPresent());
    }

    public static boolean isYear(String name) {
        return plain(name).equals("year");
    }

    /** A name without case, punctuation or a unit in brackets. */
    public static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("\\([^()]*\\)$|[^\\p{L}\\p{N}]", "");
    }

    private static List<Integer> spelt(String wanted, List<String> names) {
        List<Integer> exact = where(names, wanted::equals);
        return exact.isEmpty() && !plain(wanted).isEmpty()
                ? where(names, name -> plain(name).equals(plain(wanted)))
                : exact;
    }

    private static List<Integer> where(List<String> names, Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(position -> test.test(names.get(position)))
                .boxed()
                .toList();
    }
}
