package io.hubdrift.file.csv;

import io.hubdrift.file.format.FileFormat;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.Purpose;
import io.hubdrift.file.format.Records;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.Optional;

/** The file format of delimited tables: CSV, TSV, and columns between semicolons, pipes or spaces. */
public final class CsvFormat implements FileFormat {
    @Override
    public Optional<Records> open(TextFile file, FileSettings settings, Purpose purpose) throws IOException {
        return Layout.of(file, settings, purpose).map(layout -> new TableRecords(file, settings, layout));
    }
}
