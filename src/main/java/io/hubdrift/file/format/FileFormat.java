package io.hubdrift.file.format;

import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** One format of file that holds events or ties, such as CSV. {@code FileFormats} lists them all. */
public interface FileFormat {

    /**
     * Looks at the start of a file, and gives its records if it is in this format.
     *
     * @throws io.hubdrift.base.BadInputException if it is in this format, but cannot be read without a guess that may
     *     be wrong
     */
    Optional<FileRecords> open(TextFile file, FileSettings settings, FileContent content) throws IOException;

    /** The records in the first of some formats that a file fits. */
    static Optional<FileRecords> firstOf(
            List<FileFormat> formats, TextFile file, FileSettings settings, FileContent content) throws IOException {
        for (FileFormat format : formats) {
            Optional<FileRecords> records = format.open(file, settings, content);
            if (records.isPresent()) {
                return records;
            }
        }
        return Optional.empty();
    }
}
