package io.hubdrift.event.decode;

import io.hubdrift.event.Fields;
import io.hubdrift.event.Refusal;
import io.hubdrift.event.json.JsonFields;
import org.jspecify.annotations.Nullable;

/** Decodes records whose value is one JSON object. */
final class JsonRecordDecoder implements RecordDecoder {
    private final JsonFields json;

    JsonRecordDecoder(EventFormat format) {
        json = new JsonFields(format.fields(), format.limits());
    }

    /** Takes any record, so that one in no known format is rejected with the parser's complaint. */
    @Override
    public boolean accepts(byte[] value) {
        return true;
    }

    @Override
    public Fields decode(byte @Nullable [] key, byte[] value) throws Refusal {
        return json.read(value);
    }
}
