package io.hubdrift.file.graph;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.Field;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileFormat;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.TieEmitter;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The file format Matrix Market, for a square matrix in coordinate form. A node goes by its number. */
public final class MatrixMarketFormat implements FileFormat {
    private static final String WHAT = "Matrix Market";
    private static final Pattern BANNER = Pattern.compile("(?i)%%?MatrixMarket\\b(.*)");

    @Override
    public Optional<FileRecords> open(TextFile file, FileSettings settings, FileContent content) {
        Matcher banner = BANNER.matcher(file.headText());
        if (!banner.lookingAt()) {
            return Optional.empty();
        }
        String kind = banner.group(1).toLowerCase(Locale.ROOT);
        if (!kind.contains("coordinate") || kind.contains("complex")) {
            throw new BadInputException(
                    "it is Matrix Market, but dense or complex; export it in coordinate form, or as an edge list");
        }
        content.refuseIfTimed(WHAT);
        return Optional.of(new FileRecords() {
            @Override
            public void visit(RecordVisitor visitor) throws IOException {
                try (WordLines lines = new WordLines(file, settings)) {
                    read(lines, !kind.contains("symmetric"), TieEmitter.of(visitor, settings));
                }
            }

            @Override
            public String description() {
                return WHAT;
            }
        });
    }

    private static void read(WordLines lines, boolean isDirected, TieEmitter ties) throws IOException {
        if (!lines.next() || lines.count(0) < 0 || lines.count(2) < 0) {
            throw lines.fault("Matrix Market starts with the numbers of rows, columns and entries");
        }
        long size = lines.count(0);
        long declared = lines.count(2);
        if (lines.count(1) != size) {
            throw lines.fault("it is Matrix Market, but not square, so its rows and columns are different things; "
                    + "export a table with a row for each entry, and give --via-field");
        }
        long entries = 0;
        for (; lines.next(); entries++) {
            if (Math.min(lines.count(0), lines.count(1)) < 0
                    || Math.max(lines.count(0), lines.count(1)) > size
                    || lines.words().size() > 3) {
                ties.refused(lines.number(), "an entry is a row and a column up to " + size + ", and perhaps a value");
            } else {
                ties.tie(
                        lines.number(),
                        lines.word(0),
                        lines.word(1),
                        isDirected,
                        lines.word(2).isEmpty() ? Map.of() : Map.of(Field.WEIGHT, lines.word(2)));
            }
        }
        if (entries != declared) {
            throw new BadInputException("it has " + entries + " of the " + declared
                    + " entries that its Matrix Market header counts; is it cut short?");
        }
    }
}
