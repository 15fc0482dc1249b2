package io.hubdrift.file.csv;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileFormat;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.TextFormat;
import io.hubdrift.file.text.DecimalMark;
import io.hubdrift.file.text.Delimiter;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The file format of a labelled adjacency matrix: the first row and the first column name the same nodes. */
public final class MatrixFormat implements FileFormat {
    private static final String WHAT = "a labelled matrix";
    private static final String NOT_SQUARE =
            "its first row and its first column do not name the same nodes, as those of a matrix "
                    + "do; for two-mode data, write a row for each member and give --via-field";
    private static final int SAMPLE_ROWS = 10;
    private static final Pattern NO_TIE = Pattern.compile("(?i)|-|\\.|0+([.,]0+)?|n/?a|nan|false");

    @Override
    public Optional<FileRecords> open(TextFile file, FileSettings settings, FileContent content) throws IOException {
        boolean isGiven = settings.isGiven(TextFormat.MATRIX);
        if (!isGiven && (settings.rulesOut(TextFormat.MATRIX) || settings.namesColumns())) {
            return Optional.empty();
        }
        for (Delimiter delimiter : DelimiterDetector.candidates(settings)) {
            List<CsvRow> rows = firstRows(file, delimiter, settings);
            List<String> labels = rows.size() < 3 ? List.of() : labels(rows);
            if (labels.size() > 1
                    && rows.stream()
                            .skip(1)
                            .allMatch(row -> labels.contains(row.cell(0)) && (isGiven || hasOnlyWeights(row)))) {
                content.refuseIfTimed(WHAT);
                long headerLine = rows.get(0).line();
                return Optional.of(new NeighbourRecords(
                        visitor -> read(new CsvRowReader(file, delimiter, settings), headerLine, labels, visitor),
                        WHAT,
                        delimiter,
                        settings));
            }
            refuseOtherMatrices(rows);
        }
        if (isGiven) {
            throw new BadInputException(NOT_SQUARE);
        }
        return Optional.empty();
    }

    private static List<CsvRow> firstRows(TextFile file, Delimiter delimiter, FileSettings settings)
            throws IOException {
        List<CsvRow> rows = new ArrayList<>();
        try (CsvRowReader reader = new CsvRowReader(file, delimiter, settings)) {
            for (CsvRow row = reader.next(); row != null && rows.size() < SAMPLE_ROWS; row = reader.next()) {
                if (row.kind() != CsvRow.RowType.COMMENT) {
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    /** The corner may be empty, a word, or left out as R does. Numbers there would be the start of an edge list. */
    private static List<String> labels(List<CsvRow> rows) {
        CsvRow header = rows.get(0);
        List<String> heads = rows.stream().skip(1).map(row -> row.cell(0)).toList();
        if (header.width() < 2 || Set.copyOf(heads).size() < heads.size()) {
            return List.of();
        }
        if (rows.get(1).width() == header.width() + 1 && heads.contains(header.cell(0))) {
            return header.width() > 2 || !ColumnGuesser.isValue(header.cell(0)) ? header.cells() : List.of();
        }
        return ColumnGuesser.isValue(header.cell(0))
                ? List.of()
                : header.cells().subList(1, header.width());
    }

    /** A small one would pass for an edge list of the nodes 0 and 1. */
    private static void refuseOtherMatrices(List<CsvRow> rows) {
        if (rows.size() < 3 || rows.get(0).width() < 3) {
            return;
        }
        int width = rows.get(0).width();
        Predicate<String> isBit = cell -> cell.equals("0") || cell.equals("1");
        if (rows.size() == Math.min(width, SAMPLE_ROWS)
                && rows.stream()
                        .allMatch(row ->
                                row.width() == width && row.cells().stream().allMatch(isBit))) {
            throw new BadInputException(
                    "it is a matrix without labels; name the nodes in a first row and a first column");
        }
        if (rows.get(0).cell(0).isEmpty()
                && rows.stream()
                        .skip(1)
                        .allMatch(row -> !ColumnGuesser.isValue(row.cell(0))
                                && row.width() > 1
                                && row.cells().stream().skip(1).allMatch(isBit))) {
            throw new BadInputException(NOT_SQUARE);
        }
    }

    private static boolean hasOnlyWeights(CsvRow row) {
        return row.cells().stream()
                .skip(1)
                .allMatch(cell -> NO_TIE.matcher(cell).matches() || DecimalMark.isNumber(weight(cell)));
    }

    private static String weight(String cell) {
        return cell.equalsIgnoreCase("x") || cell.equalsIgnoreCase("true") ? "1" : cell;
    }

    private static void read(
            CsvRowReader reader, long headerLine, List<String> labels, NeighbourRecords.NeighbourVisitor visitor)
            throws IOException {
        Set<String> unseen = new LinkedHashSet<>(labels);
        try (reader) {
            if (unseen.size() < labels.size()) {
                throw new BadInputException("two columns of the matrix have the same label");
            }
            for (CsvRow row = reader.nextData(); row != null; row = reader.nextData()) {
                if (row.line() <= headerLine) {
                    continue;
                }
                if (!unseen.remove(row.cell(0)) || row.width() > labels.size() + 1) {
                    throw new BadInputException("line " + row.line()
                            + ": each row of a matrix has the label of one column, and a cell for each column");
                }
                for (int column = 1; column < row.width(); column++) {
                    if (!row.cell(column).equals("0")
                            && !NO_TIE.matcher(row.cell(column)).matches()) {
                        visitor.visit(row.line(), row.cell(0), labels.get(column - 1), weight(row.cell(column)));
                    }
                }
            }
        }
        if (!unseen.isEmpty()) {
            throw new BadInputException("the matrix has no row for "
                    + BadRecordException.quote(unseen.iterator().next()) + "; is it cut short?");
        }
    }
}
