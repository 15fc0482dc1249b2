package io.hubdrift.file.csv;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.Delimiter;
import io.hubdrift.file.text.LineReader;
import io.hubdrift.file.text.LineReader.Line;
import io.hubdrift.file.text.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a delimited table row by row, without the blank ones. Lines are found before cells, so a stray quote spoils one
 * row and not the rest of the file.
 */
final class CsvRowReader implements Closeable {
    private static final String DEFAULT_COMMENT_MARKS = "#%";
    private static final int MAX_LINES_PER_ROW = 200;

    private final LineReader lines;
    private final Delimiter delimiter;
    private final @Nullable String commentMarks;

    CsvRowReader(TextFile file, Delimiter delimiter, FileSettings settings) throws IOException {
        lines = new LineReader(file.reader(), settings.limits().recordBytes());
        this.delimiter = delimiter;
        commentMarks = settings.commentMarks();
    }

    /** The next row, or null at the end. */
    @Nullable
    CsvRow next() throws IOException {
        for (Line line = lines.next(); line != null; line = lines.next()) {
            CsvRow row = row(line);
            if (row.width() > 0 || row.fault() != null) {
                return row;
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    private CsvRow row(Line line) throws IOException {
        if (line.fault() != null) {
            return new CsvRow(line.number(), CsvRow.RowType.DATA, List.of(), line.fault());
        }
        CsvRow.RowType kind = kind(line);
        if (kind != CsvRow.RowType.DATA) {
            String text =
                    kind == CsvRow.RowType.COMMENT ? line.text().stripLeading().substring(1) : line.text();
            return new CsvRow(line.number(), kind, delimiter.split(text).orElse(List.of()), null);
        }
        Optional<List<String>> cells = delimiter.split(line.text());
        if (cells.isEmpty()) {
            cells = continued(line);
        }
        if (cells.isEmpty() && delimiter == Delimiter.TAB) {
            cells = Optional.of(delimiter.splitLiterally(line.text())); // Plain TSV has no quoting.
        }
        BadRecordException fault = cells.isEmpty() ? BadRecordException.malformed("its quotes do not pair up") : null;
        return new CsvRow(line.number(), kind, cells.orElse(List.of()), fault);
    }

    private CsvRow.RowType kind(Line line) {
        String text = line.text().stripLeading();
        if (line.number() == 1 && text.matches("\"?sep=.\"?")) {
            return CsvRow.RowType.COMMENT; // Excel's hint.
        }
        if (text.isEmpty()
                || (commentMarks == null ? DEFAULT_COMMENT_MARKS : commentMarks).indexOf(text.charAt(0)) < 0) {
            return CsvRow.RowType.DATA;
        }
        boolean couldBeId = text.length() > 1 && Character.isLetterOrDigit(text.codePointAt(1));
        return commentMarks == null && couldBeId ? CsvRow.RowType.DOUBTFUL : CsvRow.RowType.COMMENT;
    }

    /** The cells of a row whose open quote closes on a later line. Otherwise those lines are rows of their own. */
    private Optional<List<String>> continued(Line first) throws IOException {
        List<Line> taken = new ArrayList<>();
        StringBuilder text = new StringBuilder(first.text());
        while (taken.size() < MAX_LINES_PER_ROW && text.length() <= lines.maxChars()) {
            Line line = lines.next();
            if (line == null) {
                break;
            }
            taken.add(line);
            text.append('\n').append(line.text());
            if (line.text().indexOf('"') >= 0) {
                Optional<List<String>> cells = delimiter.split(text.toString());
                if (cells.isPresent()) {
                    return cells;
                }
                if (delimiter.split(text + "\"").isEmpty()) {
                    break; // Not even closing the quote would mend it.
                }
            }
        }
        lines.putBack(taken);
        return Optional.empty();
    }
}
