package io.hubdrift.file;

import io.hubdrift.event.EventRules;
import io.hubdrift.event.Field;
import io.hubdrift.event.Fields;
import io.hubdrift.event.Refusal;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** The rows of a delimited table as records. An empty weight, graph or op is the same as none. */
final class TableRecords implements Records {
    private final TextFile file;
    private final FileSettings settings;
    private final Layout layout;
    private final Pattern membersSeparator;

    TableRecords(TextFile file, FileSettings settings, Layout layout) {
        this.file = file;
        this.settings = settings;
        this.layout = layout;
        membersSeparator = Pattern.compile(String.valueOf(settings.membersSeparator()), Pattern.LITERAL);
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
                fields.setMembers(members(cell));
            } else if (!cell.isEmpty() || field == Field.SOURCE || field == Field.TARGET) {
                fields.set(field, cell);
            }
        }
        return fields;
    }

    private List<String> members(String cell) {
        return membersSeparator
                .splitAsStream(cell)
                .filter(member -> !EventRules.trim(member).isEmpty())
                .toList();
    }
}
