package io.hubdrift.event.decode;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.RecordKey;

/** Decodes Kafka records of one serialisation format, such as JSON. {@link MessageDecoder} lists the decoders. */
public interface RecordDecoder {
    /** Whether a record is in this format, going by its first bytes. */
    boolean accepts(byte[] value);

    /** Finds the text of the fields that the user's settings name. */
    FieldValues decode(byte[] value, RecordKey key) throws BadRecordException;
}
