package io.hubdrift.file.format;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldValues;
import java.util.Map;

/** Hands the ties of a graph file to a visitor of records. Where arcs are wanted, an undirected tie is one each way. */
public record TieEmitter(FileRecords.RecordVisitor visitor, FileContent content) {
    /** Takes a tie, with whichever other fields it has. */
    public void tie(long line, String source, String target, boolean isDirected, Map<Field, String> others) {
        FieldValues fields = FieldValues.pair(source, target);
        others.forEach(fields::set);
        visitor.record(line, fields, false);
        if (!isDirected && content == FileContent.ARCS) {
            tie(line, target, source, true, others);
        }
    }

    public void refused(long line, String reason) {
        visitor.refused(line, BadRecordException.malformed(reason));
    }
}
