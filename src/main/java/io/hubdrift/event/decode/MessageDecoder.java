package io.hubdrift.event.decode;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Message;
import io.hubdrift.event.RecordKey;
import io.hubdrift.event.json.JsonFieldReader;
import io.hubdrift.event.json.SerializedMessage;
import io.hubdrift.event.registry.SchemaCache;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of a Kafka record into an event or a watermark, with the first {@link RecordDecoder} that accepts it.
 */
public final class MessageDecoder {
    private final List<RecordDecoder> decoders;
    private final EventFormat format;
    private final MessageParser parser;
    private final int maxBytes;

    private final JsonFieldReader json;
    private final RegistryRecordDecoder registry;

    /** Takes the schemas of the user's registry, if they have one. */
    public MessageDecoder(EventFormat format, @Nullable SchemaCache schemas) {
        this.format = format;
        json = new JsonFieldReader(
                format.fields(), format.limits(), format.time().unit());
        registry = new RegistryRecordDecoder(format, json, schemas);
        // JSON accepts everything, so it stays last.
        decoders = List.of(registry, new JsonRecordDecoder(json));
        parser = new MessageParser(format);
        maxBytes = format.limits().recordBytes();
    }

    /**
     * Decodes one record.
     *
     * @param timestampMs the record's own, which is the time of an event that gives none; 0 or less if it has none
     * @param nowMs the wall clock
     */
    public Message decode(byte @Nullable [] key, byte[] value, long offset, long timestampMs, long nowMs)
            throws BadRecordException {
        int bytes = value.length + (key == null ? 0 : key.length);
        if (bytes > maxBytes) {
            throw BadRecordException.limit("the record is " + bytes + " bytes long", maxBytes, "--max-record-bytes");
        }
        OptionalLong ownTimeMs = timestampMs > 0 ? OptionalLong.of(timestampMs) : OptionalLong.empty();
        for (RecordDecoder decoder : decoders) {
            if (decoder.accepts(value)) {
                return format.concealed(parser.parse(
                        decoder.decode(value, key == null ? RecordKey.NONE : new DecodedKey(key, json, registry))
                                .arrivedAt(offset),
                        ownTimeMs,
                        nowMs));
            }
        }
        throw new IllegalStateException("the last decoder must accept every record");
    }

    /** Decodes what Hubdrift has written itself, from events that it had read with the same settings. */
    public Message decodeOwn(SerializedMessage message) {
        try {
            return decode(null, message.json(), 0, 0, message.timeMs());
        } catch (BadRecordException e) {
            throw new IllegalStateException("an event was rejected: " + e.getMessage(), e);
        }
    }

    /** A value as JSON, to show which keys it has. One that cannot be decoded comes back as it is. */
    public byte[] asJson(byte[] value) {
        try {
            return registry.accepts(value) ? registry.tree(value).toString().getBytes(StandardCharsets.UTF_8) : value;
        } catch (BadRecordException badRecord) {
            return value;
        }
    }
}
