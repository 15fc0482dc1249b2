package io.hubdrift.event.decode;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.FieldValues;
import org.jspecify.annotations.Nullable;

/** Decodes Kafka records of one serialisation format, such as JSON. {@link MessageDecoder} lists the decoders. */
public interface RecordDecoder {
    /** Whether a record is in this format, going by its first bytes. */
    boolean accepts(byte[] value);

    /** Finds the text of the fields that the user's settings name. */
    FieldValues decode(byte @Nullable [] key, byte[] value) throws BadRecordException;
}
