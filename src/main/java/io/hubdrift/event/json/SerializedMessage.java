package io.hubdrift.event.json;

import io.hubdrift.base.TieKind;
import io.hubdrift.event.Message;
import io.hubdrift.event.Watermark;

/** A message as JSON bytes from {@link MessageJsonWriter}, with what it takes to sort and route it. */
@SuppressWarnings("ArrayRecordComponent") // These are passed on by the million, and never compared.
public record SerializedMessage(long timeMs, boolean isWatermark, byte[] json) {
    /** The header of a Kafka record in this form, which is read as it is whatever the user's own records look like. */
    public static final String HEADER = "hubdrift.standard";

    public static SerializedMessage of(Message message) {
        return of(message, TieKind.UNDIRECTED);
    }

    public static SerializedMessage of(Message message, TieKind kind) {
        return new SerializedMessage(
                message.timeMs(), message instanceof Watermark, MessageJsonWriter.write(message, kind));
    }
}
