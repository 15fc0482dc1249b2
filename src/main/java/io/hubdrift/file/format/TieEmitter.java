package io.hubdrift.file.format;

import io.hubdrift.base.TieKind;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldValues;
import java.util.List;
import java.util.Map;

/**
 * Hands the ties of a graph file to a visitor of records. Where direction is kept, an undirected tie is a group of two.
 */
public record TieEmitter(FileRecords.RecordVisitor visitor, TieKind kind) {
    public static TieEmitter of(FileRecords.RecordVisitor visitor, FileSettings settings) {
        return new TieEmitter(visitor, settings.format().tieKind());
    }

    /** Takes a tie, with whichever other fields it has. */
    public void tie(long line, String source, String target, boolean isDirected, Map<Field, String> others) {
        FieldValues fields = isDirected || !kind.keepsDirection()
                ? FieldValues.pair(source, target)
                : new FieldValues().addAll(Field.MEMBERS, List.of(source, target));
        others.forEach(fields::set);
        visitor.record(line, fields, false);
    }

    public void refused(long line, String reason) {
        visitor.refused(line, BadRecordException.malformed(reason));
    }
}
