package io.hubdrift.file;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.NumberSyntax;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.file.csv.CsvTable;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.DecimalMark;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Reads a table whose rows are an id and then numbers, the same count of them in each. It may have a header. */
public final class NumericTableFile {
    private static final String USUAL_TITLES = "(?i)gene.?(id|name|symbol)?|probe.?(id)?|id(_ref)?|name|node|symbol";
    private static final String MISSING = "(?i)|na|n/a|#n/a|nan|null|none|-|\\.|\\?";

    private NumericTableFile() {}

    /** The numbers of each id, in the order of the file. */
    public static Map<String, double[]> read(Path path, FileSettings settings, FileProgressListener listener) {
        CsvTable table = CsvTable.read(path, settings);
        // Titles above the table are narrower than it is.
        List<CsvTable.TableRow> lines = table.lines().stream()
                .dropWhile(line -> line.cells().size() < 2)
                .toList();
        boolean hasHeader = !lines.isEmpty()
                && Objects.requireNonNullElseGet(
                        settings.hasHeader(), () -> isHeader(lines.get(0).cells()));
        List<CsvTable.TableRow> data = lines.subList(hasHeader ? 1 : 0, lines.size());
        if (data.isEmpty()) {
            throw new BadInputException(table.name() + ": it needs rows of an id and then numbers");
        }
        int width = Math.max(lines.get(0).cells().size(), data.get(0).cells().size());
        DecimalMark mark = Objects.requireNonNullElseGet(settings.decimalMark(), () -> markOf(data));
        int idColumn = IntStream.range(0, hasHeader ? lines.get(0).cells().size() : 0)
                .filter(column -> lines.get(0).cells().get(column).matches(USUAL_TITLES))
                .findFirst()
                .orElse(0);
        Map<String, double[]> rows = new LinkedHashMap<>();
        for (CsvTable.TableRow line : data) {
            String id = line.cell(idColumn);
            if (id.isEmpty()) {
                throw table.fault(line, "it has no id in column " + (idColumn + 1));
            }
            if (rows.put(id, numbers(table, line, idColumn, width, mark)) != null) {
                throw table.fault(line, BadRecordException.quote(id) + " has a row already");
            }
        }
        listener.note(table.name() + ": " + rows.size() + " rows of " + (width - 1) + " numbers, "
                + (hasHeader ? "header on line " + lines.get(0).number() : "no header"));
        return rows;
    }

    private static boolean isHeader(List<String> cells) {
        return cells.get(0).isEmpty()
                || cells.get(0).matches(USUAL_TITLES)
                || cells.stream()
                        .skip(1)
                        .noneMatch(cell -> isNumber(cell, DecimalMark.POINT) || isNumber(cell, DecimalMark.COMMA));
    }

    private static boolean isNumber(String cell, DecimalMark mark) {
        return NumberSyntax.isNumber(mark.plain(cell));
    }

    private static DecimalMark markOf(List<CsvTable.TableRow> data) {
        return data.stream()
                .flatMap(line -> line.cells().stream().skip(1))
                .map(DecimalMark::shownBy)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(DecimalMark.POINT);
    }

    private static double[] numbers(CsvTable table, CsvTable.TableRow line, int idColumn, int width, DecimalMark mark) {
        List<String> cells = line.cells();
        String id = BadRecordException.quote(line.cell(idColumn));
        if (cells.size() > width) {
            throw table.fault(line, id + " has " + (cells.size() - 1) + " values, and the first row " + (width - 1));
        }
        double[] numbers = new double[width - 1];
        for (int i = 0; i < numbers.length; i++) {
            int column = i < idColumn ? i : i + 1;
            String cell = line.cell(column);
            if (cell.matches(MISSING)) {
                throw table.fault(
                        line, id + " has no value in column " + (column + 1) + "; fill it in, or drop the row");
            }
            numbers[i] = isNumber(cell, mark) ? Double.parseDouble(mark.plain(cell)) : Double.NaN;
            if (!Double.isFinite(numbers[i])) {
                throw table.fault(
                        line, BadRecordException.quote(cell) + " in column " + (column + 1) + " is not a number");
            }
        }
        return numbers;
    }
}
