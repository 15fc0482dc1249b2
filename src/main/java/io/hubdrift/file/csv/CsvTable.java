package io.hubdrift.file.csv;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.NodeIds;
import io.hubdrift.file.archive.InputFiles;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.KnownFormats;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A small table that is not of events, such as labels or measurements, read whole and as text.
 *
 * @param name of the file, for messages
 */
public record CsvTable(String name, List<TableRow> lines) {
    /** A row that is not blank or a comment. */
    public record TableRow(long number, List<String> cells) {
        /** Empty past the end of the row. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    public static CsvTable read(Path path, FileSettings settings) {
        List<TableRow> lines = new ArrayList<>();
        InputFiles.forEach(List.of(path), settings, note -> {}, file -> {
            if (!lines.isEmpty()) {
                throw new BadInputException("it is a second table, where one is wanted");
            }
            KnownFormats.refuseAllButTables(file);
            try (CsvRowReader rows = new CsvRowReader(file, DelimiterDetector.ofAnyTable(file, settings), settings)) {
                for (CsvRow row = rows.next(); row != null; row = rows.next()) {
                    BadRecordException fault = row.fault();
                    if (fault != null) {
                        throw new BadInputException("line " + row.line() + ": " + fault.reason());
                    }
                    if (row.kind() != CsvRow.RowType.COMMENT) {
                        lines.add(new TableRow(
                                row.line(),
                                row.cells().stream().map(NodeIds::normalised).toList()));
                    }
                }
            }
        });
        if (lines.isEmpty()) {
            throw new BadInputException(InputFiles.nameOf(List.of(path)) + ": it is empty");
        }
        return new CsvTable(InputFiles.nameOf(List.of(path)), lines);
    }

    /** An error about one of its rows. */
    public BadInputException fault(TableRow line, String what) {
        return new BadInputException(name + ": line " + line.number() + ": " + what);
    }
}
