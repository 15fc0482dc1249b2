package io.hubdrift.file.csv;

import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileFormat;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.Optional;

/** The file format of delimited tables: CSV, TSV, and columns between semicolons, pipes or spaces. */
public final class CsvFormat implements FileFormat {

    @Override
    public Optional<FileRecords> open(TextFile file, FileSettings settings, FileContent content) throws IOException {
        return CsvLayout.of(file, settings, content).map(layout -> new CsvRecords(file, settings, layout));
    }
}
