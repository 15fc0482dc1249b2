package io.hubdrift.streams;

import io.hubdrift.event.EventFormat;
import io.hubdrift.event.EventRules;
import io.hubdrift.event.JsonFields;
import io.hubdrift.event.Message;
import io.hubdrift.event.Refusal;
import io.hubdrift.event.WrittenMessage;
import java.util.OptionalLong;
import org.apache.kafka.streams.processor.api.Record;

/** Reads an input record as a message: in the user's format, or in the standard one if its header says so. */
final class RecordReader {
    private final int maxBytes;
    private final Dialect own;
    private final Dialect standard;

    /** The two halves of reading in one format. */
    private record Dialect(JsonFields json, EventRules rules) {
        Dialect(EventFormat format) {
            this(new JsonFields(format.fields(), format.limits()), new EventRules(format));
        }
    }

    RecordReader(EventFormat format) {
        maxBytes = format.limits().recordBytes();
        own = new Dialect(format);
        standard = new Dialect(format.standard());
    }

    Message read(Record<byte[], byte[]> record, long nowMs) throws Refusal {
        int bytes = record.value().length + (record.key() == null ? 0 : record.key().length);
        if (bytes > maxBytes) {
            throw Refusal.limit("the record is " + bytes + " bytes long", maxBytes, "--max-record-bytes");
        }
        Dialect dialect = record.headers().lastHeader(WrittenMessage.HEADER) == null ? own : standard;
        OptionalLong ownTimeMs = record.timestamp() > 0 ? OptionalLong.of(record.timestamp()) : OptionalLong.empty();
        return dialect.rules().read(dialect.json().read(record.value()), ownTimeMs, nowMs);
    }
}
