package io.hubdrift.file.graph;

import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileFormat;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;

/** The file format of Pajek: numbered vertices with labels, and then their edges, arcs, lists or matrix. */
public final class PajekFormat implements FileFormat {
    private static final Pattern START = Pattern.compile("(?i)(?:\\s*+%.*+)*+\\s*+\\*(?:network|vertices)\\b");

    @Override
    public Optional<FileRecords> open(TextFile file, FileSettings settings, FileContent content) throws IOException {
        return START.matcher(file.headText()).lookingAt()
                ? Optional.of(new PajekRecords(file, settings, content))
                : Optional.empty();
    }
}
