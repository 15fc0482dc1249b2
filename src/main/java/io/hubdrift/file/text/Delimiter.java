package io.hubdrift.file.text;

import io.hubdrift.base.Whitespace;
import io.hubdrift.event.time.TimeFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * The characters that can separate the cells of a row. Where several fit a file, the first is taken: it is the rarest
 * in text.
 */
public enum Delimiter {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    PIPE('|'),
    /** Any run of spaces and tabs. */
    SPACE(' ');

    private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.*");

    private static final int USUAL_CELLS = 4;

    private final char mark;

    Delimiter(char mark) {
        this.mark = mark;
    }

    public String mark() {
        return String.valueOf(mark);
    }

    /** The trimmed cells of a row without the empty ones at its end, or nothing if its quotes do not pair up. */
    public Optional<List<String>> split(String row) {
        if (row.indexOf('"') < 0) {
            return Optional.of(splitLiterally(row));
        }
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(mark)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(withPlainSpaces(row), format)) {
            var records = parser.getRecords();
            return records.size() == 1 ? Optional.of(tidy(records.get(0).toList())) : Optional.empty();
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }

    /** Splits a row in which a quote is a character like any other. */
    public List<String> splitLiterally(String row) {
        String text = withPlainSpaces(row);
        List<String> cells = new ArrayList<>(USUAL_CELLS);
        for (int start = 0, end; start <= text.length(); start = end + 1) {
            end = text.indexOf(mark, start);
            end = end < 0 ? text.length() : end;
            add(text.substring(start, end), cells);
        }
        return withoutEmptyEnd(cells);
    }

    private String withPlainSpaces(String row) {
        return this == SPACE ? row.replace('\t', ' ') : row;
    }

    private List<String> tidy(List<String> raw) {
        List<String> cells = new ArrayList<>(raw.size());
        raw.forEach(text -> add(text, cells));
        return withoutEmptyEnd(cells);
    }

    private void add(String text, List<String> cells) {
        String cell = Whitespace.trim(text);
        int last = cells.size() - 1;
        if (this == SPACE && last >= 0 && isClock(cell) && TimeFormat.looksLikeDate(cells.get(last))) {
            cells.set(last, cells.get(last) + " " + cell);
        } else if (this != SPACE || !cell.isEmpty()) {
            cells.add(cell);
        }
    }

    private static List<String> withoutEmptyEnd(List<String> cells) {
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Whether a cell is a time of day without a date. */
    public static boolean isClock(String cell) {
        return cell.indexOf(':') > 0 && CLOCK.matcher(cell).matches();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
