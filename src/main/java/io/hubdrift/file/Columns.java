package io.hubdrift.file;

import io.hubdrift.event.BadInputException;
import io.hubdrift.event.Field;
import io.hubdrift.event.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Which column holds which field.
 *
 * @param clockColumn a time of day to add to the date, or -1
 * @param isYear whether the time column is named as a year
 */
record Columns(Map<Field, Integer> positions, int width, int clockColumn, boolean isYear) {
    /** The usual names of each field. Of two groups, the first has the better claim. */
    private static final Map<Field, List<String>> NAMES = new EnumMap<>(Map.of(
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
            List.of("op")));

    /** Fields by position, from names such as those of {@code --columns}. */
    static Columns named(List<String> names) {
        Map<Field, Integer> positions = new EnumMap<>(Field.class);
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column).strip();
            if (name.equals("-")) {
                continue;
            }
            Field field = NAMES.keySet().stream()
                    .filter(candidate -> !claims(candidate, List.of(name)).isEmpty())
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("--columns has " + Refusal.quote(name)
                            + ", but takes source, target, members, time, weight, graph, op and -"));
            if (positions.put(field, column) != null) {
                throw new BadInputException("--columns names the " + field + " twice");
            }
        }
        return new Columns(positions, names.size(), -1, isYear(positions, names));
    }

    /** Whether a row names who is tied. */
    static boolean isHeader(List<String> cells) {
        return !claims(Field.MEMBERS, cells).isEmpty()
                || !(claims(Field.SOURCE, cells).isEmpty()
                        || claims(Field.TARGET, cells).isEmpty());
    }

    /** The fields that a header names. Two columns that are left over are the source and the target. */
    static Columns fromHeader(List<String> header, List<Row> data, Purpose purpose, boolean wantsMembers) {
        Map<Field, Integer> positions = new EnumMap<>(Field.class);
        for (Field field : NAMES.keySet()) {
            List<Integer> claims = claims(field, header);
            if (claims.size() > 1) {
                throw new BadInputException("both " + Refusal.quote(header.get(claims.get(0))) + " and "
                        + Refusal.quote(header.get(claims.get(1))) + " could be the " + field + purpose.advice());
            }
            claims.forEach(column -> positions.put(field, column));
        }
        int clock = header.stream().map(Columns::plain).toList().indexOf("time");
        boolean hasClock =
                clock >= 0 && !data.isEmpty() && Delimiter.isClock(data.get(0).cell(clock));
        List<Integer> unnamed = new ArrayList<>();
        for (int column = 0; column < header.size(); column++) {
            if (!positions.containsValue(column)
                    && column != clock
                    && !header.get(column).isEmpty()) {
                unnamed.add(column);
            }
        }
        boolean hasPair = positions.containsKey(Field.SOURCE) && positions.containsKey(Field.TARGET);
        if (positions.containsKey(Field.MEMBERS) && (wantsMembers || !hasPair)) {
            positions.remove(Field.SOURCE);
            positions.remove(Field.TARGET);
        } else if (hasPair) {
            positions.remove(Field.MEMBERS);
        } else if (unnamed.size() == 2
                && !positions.containsKey(Field.SOURCE)
                && !positions.containsKey(Field.TARGET)) {
            positions.put(Field.SOURCE, unnamed.get(0));
            positions.put(Field.TARGET, unnamed.get(1));
        }
        boolean addsClock = hasClock && positions.getOrDefault(Field.TIME, clock) != clock;
        return new Columns(positions, header.size(), addsClock ? clock : -1, isYear(positions, header));
    }

    boolean has(Field field) {
        return positions.containsKey(field);
    }

    /** The field's cell, or nothing if it has no column. */
    String cell(Row row, Field field) {
        Integer column = positions.get(field);
        if (column == null) {
            return "";
        }
        String cell = row.cell(column);
        boolean addsClock = field == Field.TIME && clockColumn >= 0 && !cell.contains(":");
        return addsClock ? (cell + " " + row.cell(clockColumn)).strip() : cell;
    }

    /** As {@code --columns} takes them. */
    @Override
    public String toString() {
        String[] names = new String[width];
        Arrays.fill(names, "-");
        positions.forEach((field, column) -> names[column] = field == Field.TIME && isYear ? "year" : field.toString());
        return String.join(",", names);
    }

    private static boolean isYear(Map<Field, Integer> positions, List<String> names) {
        Integer time = positions.get(Field.TIME);
        return time != null && plain(names.get(time)).equals("year");
    }

    /** The columns with the best claim to a field. */
    private static List<Integer> claims(Field field, List<String> header) {
        List<Integer> claims = new ArrayList<>();
        for (String group : NAMES.getOrDefault(field, List.of())) {
            for (int column = 0; column < header.size(); column++) {
                if (List.of(group.split(" ")).contains(plain(header.get(column)))) {
                    claims.add(column);
                }
            }
            if (!claims.isEmpty()) {
                break;
            }
        }
        return claims;
    }

    /** A name without case, punctuation or a unit in brackets. */
    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("\\([^()]*\\)$|[^\\p{L}\\p{N}]", "");
    }
}
