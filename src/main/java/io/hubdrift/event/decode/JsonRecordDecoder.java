package io.hubdrift.event.decode;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.json.JsonFieldReader;
import org.jspecify.annotations.Nullable;

/** Decodes records whose value is one JSON object. */
final class JsonRecordDecoder implements RecordDecoder {
    private final JsonFieldReader json;

    JsonRecordDecoder(EventFormat format) {
        json = new JsonFieldReader(format.fields(), format.limits());
    }

    /** Takes any record, so that one in no known format is rejected with the parser's complaint. */
    @Override
    public boolean accepts(byte[] value) {
        return true;
    }

    @Override
    public FieldValues decode(byte @Nullable [] key, byte[] value) throws BadRecordException {
        return json.read(value);
    }
}
