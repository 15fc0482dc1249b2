package io.hubdrift.event.decode;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Message;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of a Kafka record into an event or a watermark, with the first {@link RecordDecoder} that accepts it.
 */
public final class MessageDecoder {
    private final List<RecordDecoder> decoders;
    private final MessageParser parser;
    private final int maxBytes;

    public MessageDecoder(EventFormat format) {
        // JSON accepts everything, so it stays last.
        decoders = List.of(new JsonRecordDecoder(format));
        parser = new MessageParser(format);
        maxBytes = format.limits().recordBytes();
    }

    /**
     * Decodes one record.
     *
     * @param timestampMs the record's own, which is the time of an event that gives none; 0 or less if it has none
     * @param nowMs the wall clock
     */
    public Message decode(byte @Nullable [] key, byte[] value, long timestampMs, long nowMs) throws BadRecordException {
        int bytes = value.length + (key == null ? 0 : key.length);
        if (bytes > maxBytes) {
            throw BadRecordException.limit("the record is " + bytes + " bytes long", maxBytes, "--max-record-bytes");
        }
        OptionalLong ownTimeMs = timestampMs > 0 ? OptionalLong.of(timestampMs) : OptionalLong.empty();
        for (RecordDecoder decoder : decoders) {
            if (decoder.accepts(value)) {
                return parser.parse(decoder.decode(key, value), ownTimeMs, nowMs);
            }
        }
        throw new IllegalStateException("the last decoder must accept every record");
    }
}
