package io.hubdrift.file.json;

import io.hubdrift.file.format.FileFormat;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.Purpose;
import io.hubdrift.file.format.Records;
import io.hubdrift.file.text.Lines;
import io.hubdrift.file.text.Lines.Line;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;

/** The file format of JSON objects: one on each line, in an array, or one after another. */
public final class JsonFormat implements FileFormat {
    private static final Pattern START = Pattern.compile("(\\[\\s*(]\\s*$|$|\\{)|\\{\\s*($|[\"'}]|\\w+\\s*:))");
    private static final int START_CHARS = 1 << 16;

    @Override
    public Optional<Records> open(TextFile file, FileSettings settings, Purpose purpose) throws IOException {
        try (Lines lines = new Lines(file.reader(), START_CHARS)) {
            Line line = lines.next();
            while (line != null && JsonRecords.isBlankOrComment(line)) {
                line = lines.next();
            }
            String first = line == null ? "" : line.text().strip();
            if (!START.matcher(first).lookingAt()) {
                return Optional.empty();
            }
            boolean spansLines = first.startsWith("[") || first.matches("\\{(.{0,200}[{,])?");
            return Optional.of(new JsonRecords(file, settings.format(), !spansLines));
        }
    }
}
