package io.hubdrift.file.format;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.FieldValues;
import io.hubdrift.file.text.DecimalMark;
import java.io.IOException;

/** The records of a file in one format, as text by field. They can be gone through more than once. */
public interface FileRecords {
    /** Takes each record with the line that it starts on. */
    interface RecordVisitor {
        /** Takes a record, which {@code isDoubtful} if it may just as well be a comment. */
        void record(long line, FieldValues fields, boolean isDoubtful);

        void refused(long line, BadRecordException badRecord);
    }

    void visit(RecordVisitor visitor) throws IOException;

    /** What the format was taken to be, for the user. */
    String description();

    /** The decimal mark of the numbers, given what a first pass over the records has found. */
    DecimalMark decimalMark(NotationDetector notation);

    /** Whether the time goes by the name of a year. */
    boolean hasYears();
}
