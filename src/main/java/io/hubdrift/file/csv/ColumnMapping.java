package io.hubdrift.file.csv;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.file.format.FieldNameMatcher;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.text.Delimiter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Says which column of a table holds which field.
 *
 * @param clockColumn a time of day to add to the date, or -1
 * @param isYear whether the time column is named as a year
 */
record ColumnMapping(Map<Field, Integer> positions, int width, int clockColumn, boolean isYear) {
    /** Fields by position, from names such as those of {@code --columns}. */
    static ColumnMapping named(List<String> names) {
        Map<Field, Integer> positions = new EnumMap<>(Field.class);
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column).strip();
            if (name.equals("-")) {
                continue;
            }
            Field field = Arrays.stream(Field.values())
                    .filter(candidate -> !FieldNameMatcher.DEFAULT
                            .matches(candidate, List.of(name))
                            .isEmpty())
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("--columns has " + BadRecordException.quote(name)
                            + ", but takes source, target, members, time, weight, graph, op and -"));
            if (positions.put(field, column) != null) {
                throw new BadInputException("--columns names the " + field + " twice");
            }
        }
        return new ColumnMapping(positions, names.size(), -1, isYear(positions, names));
    }

    /** The fields that a header names. Two columns that are left over are the source and the target. */
    static ColumnMapping fromHeader(
            List<String> header, List<CsvRow> data, FileContent content, FieldNameMatcher names) {
        Map<Field, Integer> positions = claimed(header, names, content);
        int clock = header.stream().map(FieldNameMatcher::plain).toList().indexOf("time");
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
        if (positions.containsKey(Field.MEMBERS) && (names.map().membersSeparator() != null || !hasPair)) {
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
        return new ColumnMapping(positions, header.size(), addsClock ? clock : -1, isYear(positions, header));
    }

    boolean has(Field field) {
        return positions.containsKey(field);
    }

    /** The field's cell, or nothing if it has no column. */
    String cell(CsvRow row, Field field) {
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
        return time != null && FieldNameMatcher.isYear(names.get(time));
    }

    private static Map<Field, Integer> claimed(List<String> header, FieldNameMatcher names, FileContent content) {
        Map<Field, Integer> positions = new EnumMap<>(Field.class);
        for (Field field : Field.values()) {
            List<Integer> claims = names.matches(field, header);
            if (claims.size() > 1) {
                throw new BadInputException("both " + BadRecordException.quote(header.get(claims.get(0))) + " and "
                        + BadRecordException.quote(header.get(claims.get(1))) + " could be the " + field
                        + content.advice()
                        + ", or give " + field.flag());
            }
            Optional<String> place = names.map().locationOf(field);
            if (claims.isEmpty() && place.isPresent()) {
                throw new BadInputException(field.flag() + " " + BadRecordException.quote(place.get())
                        + " is not in the header " + BadRecordException.quote(String.join(", ", header)));
            }
            if (place.isPresent() && positions.containsValue(claims.get(0))) {
                throw new BadInputException(field.flag() + " names a column that another field has");
            }
            claims.forEach(column -> positions.put(field, column));
        }
        return positions;
    }
}
