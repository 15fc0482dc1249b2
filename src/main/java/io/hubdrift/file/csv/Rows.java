package io.hubdrift.file.csv;

import io.hubdrift.event.Refusal;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.Delimiter;
import io.hubdrift.file.text.Lines;
import io.hubdrift.file.text.Lines.Line;
import io.hubdrift.file.text.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table, without the blank ones. Lines are found before cells, so a stray quote spoils one row and not
 * the rest of the file.
 */
final class Rows implements Closeable {
    private static final String USUAL_COMMENT_MARKS = "#%";
    private static final int MAX_LINES_PER_ROW = 200;

    private final Lines lines;
    private final Delimiter delimiter;
    private final @Nullable String commentMarks;

    Rows(TextFile file, Delimiter delimiter, FileSettings settings) throws IOException {
        lines = new Lines(file.reader(), settings.limits().recordBytes());
        this.delimiter = delimiter;
        commentMarks = settings.commentMarks();
    }

    /** The next row, or null at the end. */
    @Nullable
    Row next() throws IOException {
        for (Line line = lines.next(); line != null; line = lines.next()) {
            Row row = row(line);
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

    private Row row(Line line) throws IOException {
        if (line.fault() != null) {
            return new Row(line.number(), Row.Kind.DATA, List.of(), line.fault());
        }
        Row.Kind kind = kind(line);
        if (kind != Row.Kind.DATA) {
            String text = kind == Row.Kind.COMMENT ? line.text().stripLeading().substring(1) : line.text();
            return new Row(line.number(), kind, delimiter.split(text).orElse(List.of()), null);
        }
        Optional<List<String>> cells = delimiter.split(line.text());
        if (cells.isEmpty()) {
            cells = continued(line);
        }
        if (cells.isEmpty() && delimiter == Delimiter.TAB) {
            cells = Optional.of(delimiter.splitLiterally(line.text())); // Plain TSV has no quoting.
        }
        Refusal fault = cells.isEmpty() ? Refusal.malformed("its quotes do not pair up") : null;
        return new Row(line.number(), kind, cells.orElse(List.of()), fault);
    }

    private Row.Kind kind(Line line) {
        String text = line.text().stripLeading();
        if (line.number() == 1 && text.matches("\"?sep=.\"?")) {
            return Row.Kind.COMMENT; // Excel's hint.
        }
        if (text.isEmpty() || (commentMarks == null ? USUAL_COMMENT_MARKS : commentMarks).indexOf(text.charAt(0)) < 0) {
            return Row.Kind.DATA;
        }
        boolean couldBeId = text.length() > 1 && Character.isLetterOrDigit(text.codePointAt(1));
        return commentMarks == null && couldBeId ? Row.Kind.DOUBTFUL : Row.Kind.COMMENT;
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
