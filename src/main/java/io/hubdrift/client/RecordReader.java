package io.hubdrift.client;

import io.hubdrift.event.EventFormat;
import io.hubdrift.event.EventRules;
import io.hubdrift.event.JsonFields;
import io.hubdrift.event.Message;
import io.hubdrift.event.Refusal;
import io.hubdrift.event.WrittenMessage;
import java.util.OptionalLong;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Reads an input record as a message: in the user's format, or in the standard one if its header says so. */
public final class RecordReader {
    private final int maxBytes;
    private final Dialect own;
    private final Dialect standard;

    /** The two halves of reading in one format. */
    private record Dialect(JsonFields json, EventRules rules) {
        Dialect(EventFormat format) {
            this(new JsonFields(format.fields(), format.limits()), new EventRules(format));
        }
    }

    public RecordReader(EventFormat format) {
        maxBytes = format.limits().recordBytes();
        own = new Dialect(format);
        standard = new Dialect(format.standard());
    }

    public Message read(byte @Nullable [] key, byte[] value, Headers headers, long timestampMs, long nowMs)
            throws Refusal {
        int bytes = value.length + (key == null ? 0 : key.length);
        if (bytes > maxBytes) {
            throw Refusal.limit("the record is " + bytes + " bytes long", maxBytes, "--max-record-bytes");
        }
        Dialect dialect = headers.lastHeader(WrittenMessage.HEADER) == null ? own : standard;
        OptionalLong ownTimeMs = timestampMs > 0 ? OptionalLong.of(timestampMs) : OptionalLong.empty();
        return dialect.rules().read(dialect.json().read(value), ownTimeMs, nowMs);
    }
}
