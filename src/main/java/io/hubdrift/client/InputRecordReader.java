package io.hubdrift.client;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Message;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.decode.MessageDecoder;
import io.hubdrift.event.json.SerializedMessage;
import io.hubdrift.event.registry.SchemaCache;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Reads an input record as a message: with the user's field settings, or the standard ones if its header says so. */
public final class InputRecordReader {
    private final MessageDecoder own;
    private final MessageDecoder standard;

    public InputRecordReader(EventFormat format, @Nullable SchemaCache schemas) {
        own = new MessageDecoder(format, schemas);
        standard = new MessageDecoder(format.standard(), null);
    }

    public Message read(byte @Nullable [] key, byte[] value, Headers headers, long offset, long timestampMs, long nowMs)
            throws BadRecordException {
        MessageDecoder decoder = headers.lastHeader(SerializedMessage.HEADER) == null ? own : standard;
        return decoder.decode(key, value, offset, timestampMs, nowMs);
    }

    /** See {@link MessageDecoder#asJson}. */
    public byte[] asJson(byte[] value) {
        return own.asJson(value);
    }
}
