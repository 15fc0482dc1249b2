package io.hubdrift.file;

import java.io.IOException;
import java.util.Optional;

/** The file format of delimited tables: CSV, TSV, and columns between semicolons, pipes or spaces. */
final class CsvFormat implements FileFormat {
    @Override
    public Optional<Records> open(TextFile file, FileSettings settings, Purpose purpose) throws IOException {
        return Layout.of(file, settings, purpose).map(layout -> new TableRecords(file, settings, layout));
    }
}
