package io.hubdrift.event.decode;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.RecordKey;
import io.hubdrift.event.json.JsonFieldReader;

/** Decodes records whose value is one JSON object. */
final class JsonRecordDecoder implements RecordDecoder {
    private final JsonFieldReader json;

    JsonRecordDecoder(JsonFieldReader json) {
        this.json = json;
    }

    /** Takes any record, so that one in no known format is rejected with the parser's complaint. */
    @Override
    public boolean accepts(byte[] value) {
        return true;
    }

    @Override
    public FieldValues decode(byte[] value, RecordKey key) throws BadRecordException {
        return json.read(value, 0, key);
    }
}
