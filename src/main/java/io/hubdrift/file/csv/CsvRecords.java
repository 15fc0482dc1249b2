package io.hubdrift.file.csv;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.FieldValues;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.NotationDetector;
import io.hubdrift.file.text.DecimalMark;
import io.hubdrift.file.text.Delimiter;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;

/** Reads the rows of a delimited table as records. An empty weight, graph or op is the same as none. */
final class CsvRecords implements FileRecords {
    private final TextFile file;
    private final FileSettings settings;
    private final CsvLayout layout;

    CsvRecords(TextFile file, FileSettings settings, CsvLayout layout) {
        this.file = file;
        this.settings = settings;
        this.layout = layout;
    }

    @Override
    public void visit(RecordVisitor visitor) throws IOException {
        try (CsvRowReader rows = new CsvRowReader(file, layout.delimiter(), settings)) {
            for (CsvRow row = rows.next(); row != null; row = rows.next()) {
                if (!layout.holdsData(row)) {
                    continue;
                }
                boolean isDoubtful = row.kind() == CsvRow.RowType.DOUBTFUL;
                try {
                    visitor.record(row.line(), fields(row), isDoubtful);
                } catch (BadRecordException badRecord) {
                    if (!isDoubtful) {
                        visitor.refused(row.line(), badRecord);
                    }
                }
            }
        }
    }

    @Override
    public String description() {
        return layout.toString();
    }

    @Override
    public DecimalMark decimalMark(NotationDetector notation) {
        return notation.decimalMark(layout.delimiter());
    }

    @Override
    public boolean hasYears() {
        return layout.columns().isYear();
    }

    private FieldValues fields(CsvRow row) throws BadRecordException {
        BadRecordException fault = row.fault();
        if (fault != null) {
            throw fault;
        }
        if (row.width() > layout.width()) {
            throw BadRecordException.malformed(
                    "it has " + row.width() + " cells, but there are " + layout.width() + " columns");
        }
        // Between spaces an empty cell leaves no gap, so the others would slide into its place.
        boolean lacksOnlyWeight = row.width() + 1 == layout.width()
                && layout.columns().positions().getOrDefault(Field.WEIGHT, -1) == row.width()
                && !layout.columns().has(Field.TIME);
        if (layout.delimiter() == Delimiter.SPACE
                && row.width() < layout.columns().width()
                && !lacksOnlyWeight) {
            throw BadRecordException.malformed("it fills " + row.width() + " of the " + layout.width() + " columns");
        }
        FieldValues fields = new FieldValues();
        for (Field field : layout.columns().positions().keySet()) {
            String cell = layout.columns().cell(row, field);
            if (field == Field.MEMBERS) {
                fields.setMembers(settings.format().fields().split(cell));
            } else if (field == Field.SOURCE
                    || field == Field.TARGET
                    || (!cell.isEmpty()
                            && !FieldMapping.IGNORED.equals(
                                    settings.format().fields().locations().get(field)))) {
                fields.set(field, cell);
            }
        }
        return fields;
    }
}
