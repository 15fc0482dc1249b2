package io.hubdrift.file;

import io.hubdrift.file.csv.CsvFormat;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileFormat;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.json.JsonFormat;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The list of file formats that Hubdrift reads. */
final class FileFormats {
    /** They are tried in this order. CSV takes any text, so it stays last. */
    private static final List<FileFormat> ALL = List.of(new JsonFormat(), new CsvFormat());

    private FileFormats() {}

    /** The records of a file, in the first format that it fits. An empty file fits none. */
    static Optional<FileRecords> open(TextFile file, FileSettings settings, FileContent content) throws IOException {
        for (FileFormat format : ALL) {
            Optional<FileRecords> records = format.open(file, settings, content);
            if (records.isPresent()) {
                return records;
            }
        }
        return Optional.empty();
    }
}
