package io.hubdrift.report.render;

import io.hubdrift.base.NumberSyntax;
import io.hubdrift.base.TerminalText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The result of a command as rows, to print as a table or as CSV. A cell is text, a number, a list of ids, or null. */
public final class ResultTable {
    private static final MathContext CSV_DIGITS = new MathContext(15);
    private static final int MIN_TEXT_WIDTH = 16;

    private final List<String> columns;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** The columns are named as JSON fields are, and spelled out in a table. */
    public ResultTable(String... columns) {
        this.columns = List.of(columns);
    }

    public void add(@Nullable Object... cells) {
        rows.add(Arrays.asList(cells));
    }

    /** A line above the table, with the arguments of {@link String#format}. CSV leaves it out. */
    public ResultTable note(String format, Object... arguments) {
        notes.add(TerminalText.visible(
                new Formatter(Locale.ROOT).format(format, arguments).toString()));
        return this;
    }

    public String csv() {
        return csvLine(columns) + rows.stream().map(ResultTable::csvLine).collect(Collectors.joining());
    }

    /** The widest column of text is cut to make it fit. */
    public String table(int width) {
        List<List<String>> texts =
                IntStream.range(0, columns.size()).mapToObj(this::texts).toList();
        int[] widths = texts.stream()
                .mapToInt(column ->
                        column.stream().mapToInt(TerminalText::width).max().orElse(0))
                .toArray();
        int excess = Arrays.stream(widths).map(each -> each + 2).sum() - width;
        IntStream.range(0, widths.length)
                .filter(column -> excess > 0 && !isNumeric(column) && widths[column] > MIN_TEXT_WIDTH)
                .reduce((a, b) -> widths[a] > widths[b] ? a : b)
                .ifPresent(widest -> widths[widest] = Math.max(MIN_TEXT_WIDTH, widths[widest] - excess));

        StringBuilder[] lines = new StringBuilder[rows.isEmpty() ? 0 : rows.size() + 1];
        Arrays.setAll(lines, line -> new StringBuilder());
        for (int column = 0; column < widths.length; column++) {
            boolean isNumeric = isNumeric(column);
            for (int line = 0; line < lines.length; line++) {
                String text = TerminalText.cut(texts.get(column).get(line), widths[column]);
                lines[line]
                        .append("  ")
                        .append(
                                isNumeric
                                        ? TerminalText.padStart(text, widths[column])
                                        : TerminalText.padEnd(text, widths[column]));
            }
        }
        return notes.stream().map(note -> note + "\n").collect(Collectors.joining())
                + (notes.isEmpty() || rows.isEmpty() ? "" : "\n")
                + Arrays.stream(lines)
                        .map(line -> line.toString().stripTrailing() + "\n")
                        .collect(Collectors.joining());
    }

    /** One row of CSV, in which text stays text in a spreadsheet. */
    public static String csvLine(List<?> cells) {
        return CSVFormat.RFC4180.format(cells.stream().map(ResultTable::csvCell).toArray()) + "\n";
    }

    private static String csvCell(@Nullable Object cell) {
        if (cell instanceof Double number) {
            return new BigDecimal(number, CSV_DIGITS).stripTrailingZeros().toPlainString();
        }
        String text = text(cell, "|");
        // An apostrophe keeps a spreadsheet from running an id as a formula.
        boolean isFormula = !text.isEmpty() && "=+-@".indexOf(text.charAt(0)) >= 0 && !NumberSyntax.isNumber(text);
        return isFormula ? "'" + text : text;
    }

    private static String text(@Nullable Object cell, String separator) {
        return TerminalText.visible(
                cell instanceof List<?> list
                        ? list.stream().map(String::valueOf).collect(Collectors.joining(separator))
                        : cell == null ? "" : cell.toString());
    }

    private boolean isNumeric(int column) {
        return rows.stream().anyMatch(row -> row.get(column) instanceof Number);
    }

    /** The title and the cells of a column. Fractions have as many decimals as show three digits of the largest. */
    private List<String> texts(int column) {
        double[] numbers = rows.stream()
                .mapToDouble(row -> row.get(column) instanceof Number number ? Math.abs(number.doubleValue()) : 0)
                .toArray();
        double largest = Arrays.stream(numbers).max().orElse(0);
        int decimals = Arrays.stream(numbers).allMatch(number -> number == Math.rint(number))
                ? 0
                : Math.max(largest < 10 ? 3 : 1, 2 - (int) Math.floor(Math.log10(largest)));
        String format = largest >= 1e15 || decimals > 12 ? "%.4e" : "%,." + decimals + "f";
        String title =
                columns.get(column).replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
        List<String> texts = new ArrayList<>(
                List.of(columns.get(column).matches("[a-z]\\w*") ? title : text(columns.get(column), "")));
        rows.forEach(row -> texts.add(
                row.get(column) instanceof Number number
                        ? String.format(Locale.ROOT, format, number.doubleValue())
                        : text(row.get(column), ", ")));
        return texts;
    }
}
