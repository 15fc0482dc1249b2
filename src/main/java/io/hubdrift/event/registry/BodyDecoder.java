package io.hubdrift.event.registry;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.InputLimits;
import java.util.Set;

/** Decodes the records of one schema. Any thread may use it. */
@FunctionalInterface
public interface BodyDecoder {
    /** That of every JSON Schema, whose records are plain JSON after their prefix. They are not validated. */
    BodyDecoder JSON = (record, limits, idNames) -> {
        throw new IllegalStateException("JSON needs no schema");
    };

    /**
     * Gives a record as the JSON that has the same fields, with times in ISO 8601.
     *
     * @param record with its {@link WireFormat} prefix
     * @param idNames the fields in which a zero is an id, where a format cannot tell it from a value that was never set
     */
    JsonNode decode(byte[] record, InputLimits limits, Set<String> idNames) throws BadRecordException;
}
