package io.hubdrift.file.csv;

import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMap;
import io.hubdrift.event.Fields;
import io.hubdrift.event.Refusal;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.Notation;
import io.hubdrift.file.format.Records;
import io.hubdrift.file.text.DecimalMark;
import io.hubdrift.file.text.Delimiter;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;

/** The rows of a delimited table as records. An empty weight, graph or op is the same as none. */
final class TableRecords implements Records {
    private final TextFile file;
    private final FileSettings settings;
    private final Layout layout;

    TableRecords(TextFile file, FileSettings settings, Layout layout) {
        this.file = file;
        this.settings = settings;
        this.layout = layout;
    }

    @Override
    public void visit(Visitor visitor) throws IOException {
        try (Rows rows = new Rows(file, layout.delimiter(), settings)) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (!layout.holdsData(row)) {
                    continue;
                }
                boolean isDoubtful = row.kind() == Row.Kind.DOUBTFUL;
                try {
                    visitor.record(row.line(), fields(row), isDoubtful);
                } catch (Refusal refusal) {
                    if (!isDoubtful) {
                        visitor.refused(row.line(), refusal);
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
    public DecimalMark decimalMark(Notation notation) {
        return notation.decimalMark(layout.delimiter());
    }

    @Override
    public boolean hasYears() {
        return layout.columns().isYear();
    }

    private Fields fields(Row row) throws Refusal {
        Refusal fault = row.fault();
        if (fault != null) {
            throw fault;
        }
        if (row.width() > layout.width()) {
            throw Refusal.malformed("it has " + row.width() + " cells, but there are " + layout.width() + " columns");
        }
        // Between spaces an empty cell leaves no gap, so the others would slide into its place.
        boolean lacksOnlyWeight = row.width() + 1 == layout.width()
                && layout.columns().positions().getOrDefault(Field.WEIGHT, -1) == row.width()
                && !layout.columns().has(Field.TIME);
        if (layout.delimiter() == Delimiter.SPACE
                && row.width() < layout.columns().width()
                && !lacksOnlyWeight) {
            throw Refusal.malformed("it fills " + row.width() + " of the " + layout.width() + " columns");
        }
        Fields fields = new Fields();
        for (Field field : layout.columns().positions().keySet()) {
            String cell = layout.columns().cell(row, field);
            if (field == Field.MEMBERS) {
                fields.setMembers(settings.format().fields().split(cell));
            } else if (field == Field.SOURCE
                    || field == Field.TARGET
                    || (!cell.isEmpty()
                            && !FieldMap.NOWHERE.equals(
                                    settings.format().fields().places().get(field)))) {
                fields.set(field, cell);
            }
        }
        return fields;
    }
}
