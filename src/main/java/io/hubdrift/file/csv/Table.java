package io.hubdrift.file.csv;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.NodeIds;
import io.hubdrift.event.Refusal;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A small table that is not of events, such as labels or measurements, read whole and as text.
 *
 * @param name of the file, for messages
 */
public record Table(String name, List<Line> lines) {
    /** A row that is not blank or a comment. */
    public record Line(long number, List<String> cells) {
        /** Empty past the end of the row. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    public static Table read(Path path, FileSettings settings) {
        List<Line> lines = new ArrayList<>();
        TextFile.read(path, settings.encoding(), file -> {
            try (Rows rows = new Rows(file, DelimiterDetector.ofAnyTable(file, settings), settings)) {
                for (Row row = rows.next(); row != null; row = rows.next()) {
                    Refusal fault = row.fault();
                    if (fault != null) {
                        throw new BadInputException("line " + row.line() + ": " + fault.reason());
                    }
                    if (row.kind() != Row.Kind.COMMENT) {
                        lines.add(new Line(
                                row.line(),
                                row.cells().stream().map(NodeIds::normalised).toList()));
                    }
                }
            }
            if (lines.isEmpty()) {
                throw new BadInputException("it is empty");
            }
        });
        return new Table(TextFile.nameOf(path), lines);
    }

    /** An error about one of its rows. */
    public BadInputException fault(Line line, String what) {
        return new BadInputException(name + ": line " + line.number() + ": " + what);
    }
}
