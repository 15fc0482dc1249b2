package io.hubdrift.file.csv;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.Field;
import io.hubdrift.event.Refusal;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.Purpose;
import io.hubdrift.file.text.Delimiter;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The shape of a table: its delimiter, its header if it has one, and its columns. */
record Layout(Delimiter delimiter, @Nullable Row header, Columns columns) {
    /** Works out what the settings leave open. An empty file has no layout. */
    static Optional<Layout> of(TextFile file, FileSettings settings, Purpose purpose) throws IOException {
        if (settings.names().needsHeader()
                && (!settings.columns().isEmpty() || Boolean.FALSE.equals(settings.hasHeader()))) {
            throw new BadInputException("a setting such as --source-field names a column of the header,"
                    + " and cannot go with --columns or --header false");
        }
        Sample sample = DelimiterDetector.bestSample(file, settings, purpose);
        if (sample.data().isEmpty()) {
            return Optional.empty();
        }
        Row header = header(sample, settings);
        List<Row> data = sample.data().stream()
                .filter(row -> header == null || row.line() > header.line())
                .toList();
        Columns columns;
        if (!settings.columns().isEmpty()) {
            columns = Columns.named(settings.columns());
        } else if (header != null) {
            columns = Columns.fromHeader(header.cells(), data, purpose, settings.names());
            if (columns.positions().isEmpty() && header.width() == 3 && purpose == Purpose.EVENTS) {
                columns = ColumnGuess.of(data, header.width(), purpose);
            }
        } else if (sample.width() < 2) {
            Row first = data.get(0);
            Refusal fault = first.fault();
            throw new BadInputException("line " + first.line() + ": "
                    + (fault != null
                            ? fault.reason()
                            : "no tab, comma, semicolon, pipe or space splits it into columns"));
        } else {
            columns = ColumnGuess.of(data, sample.width(), purpose);
        }
        Layout layout = new Layout(sample.delimiter(), header, columns);
        layout.check(settings, purpose);
        return Optional.of(layout);
    }

    /** Whether a row is below the header, and is neither a comment nor the header again. */
    boolean holdsData(Row row) {
        return row.kind() != Row.Kind.COMMENT
                && (header == null
                        || (row.line() > header.line() && !row.cells().equals(header.cells())));
    }

    /** How many cells a row may have. */
    int width() {
        return Math.max(columns.width(), header == null ? 0 : header.width());
    }

    @Override
    public String toString() {
        return delimiter + "-separated, " + (header == null ? "no header" : "header on line " + header.line())
                + ", columns " + columns;
    }

    private static @Nullable Row header(Sample sample, FileSettings settings) {
        Boolean hasHeader = settings.hasHeader();
        if (hasHeader != null && !hasHeader) {
            return null;
        }
        return sample.namedHeader()
                .or(sample::unnamedHeader)
                .orElse(
                        hasHeader == null && !settings.names().needsHeader()
                                ? null
                                : sample.data().get(0));
    }

    private void check(FileSettings settings, Purpose purpose) {
        String where = header == null || !settings.columns().isEmpty()
                ? "--columns"
                : "the header " + Refusal.quote(String.join(delimiter.mark(), header.cells()));
        if (!columns.has(Field.MEMBERS) && !(columns.has(Field.SOURCE) && columns.has(Field.TARGET))) {
            throw new BadInputException(where + " names no source and target"
                    + advice("--source-field and --target-field", settings, purpose));
        }
        if (purpose == Purpose.EVENTS && !columns.has(Field.TIME)) {
            throw new BadInputException(where + " names no time" + advice("--time-field", settings, purpose));
        }
        if (columns.has(Field.MEMBERS) && settings.membersSeparator() == null) {
            throw new BadInputException(
                    "it has a column of members; say what stands between them, as in --members-separator '|'");
        }
    }

    private static String advice(String flags, FileSettings settings, Purpose purpose) {
        return settings.columns().isEmpty() ? purpose.advice() + ", or give " + flags : purpose.advice();
    }
}
