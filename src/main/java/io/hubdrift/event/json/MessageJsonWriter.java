package io.hubdrift.event.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.hubdrift.base.TieKind;
import io.hubdrift.event.Event;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.Message;
import io.hubdrift.event.Op;
import io.hubdrift.event.TiePattern;
import io.hubdrift.event.cdc.ChangeMark;
import io.hubdrift.event.list.IdLists;
import io.hubdrift.event.time.IsoTimes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Writes a message as JSON, in the standard form of the input topic. Times are in ISO 8601, so no reader has to guess
 * their unit.
 */
public final class MessageJsonWriter {
    // This writer gives the same digits on every version of Java.
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .build();

    // Every event has these, so they are encoded once.
    private static final SerializedString SOURCE = new SerializedString("source");
    private static final SerializedString TARGET = new SerializedString("target");
    private static final SerializedString TIMESTAMP = new SerializedString("timestamp");
    private static final SerializedString WEIGHT = new SerializedString("weight");
    private static final SerializedString GRAPH = new SerializedString("graph");

    private MessageJsonWriter() {}

    public static byte[] write(Message message) {
        return write(message, TieKind.UNDIRECTED);
    }

    /** Two members are written as a source and a target, unless that would give them a direction. */
    public static byte[] write(Message message, TieKind kind) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
        String time = IsoTimes.format(message.timeMs());
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            if (message instanceof Event event) {
                writeMembers(event, kind, json);
                writeText(json, TIMESTAMP, time);
                json.writeFieldName(WEIGHT);
                writeNumber(event.weight(), json);
                writeText(json, GRAPH, event.graph());
                if (event.op() == Op.REMOVE) {
                    json.writeStringField("op", "remove");
                }
                if (event.logPosition() > 0) {
                    json.writeNumberField(ChangeMark.POSITION.keyInRow(), event.logPosition());
                }
            } else {
                json.writeStringField("watermark", time);
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Writes a whole number without a fraction: 3, not 3.0. */
    public static void writeNumber(double number, JsonGenerator json) throws IOException {
        if (number == Math.rint(number) && Math.abs(number) < 1e15) {
            json.writeNumber((long) number);
        } else {
            json.writeNumber(number);
        }
    }

    private static void writeMembers(Event event, TieKind kind, JsonGenerator json) throws IOException {
        int size = event.members().size();
        if (event.pattern() == TiePattern.VIA && size == 1) {
            json.writeStringField("member", event.members().get(0));
            json.writeStringField("via", event.via());
        } else if (event.pattern() == TiePattern.VIA && size > 1) {
            throw new IllegalArgumentException("the standard form of a via has one member");
        } else if (event.pattern() == TiePattern.STAR && size > 0 && size != 2) {
            writeText(json, SOURCE, event.members().get(0));
            json.writeFieldName("target");
            json.writeArray(event.members().subList(1, size).toArray(new String[0]), 0, size - 1);
        } else if ((size == 1 || (size == 2 && (event.pattern().isOneWay() || !kind.keepsDirection())))
                && isOneId(event.members().get(size - 1))) {
            writeText(json, SOURCE, event.members().get(0));
            writeText(json, TARGET, event.members().get(size - 1));
        } else {
            json.writeFieldName("members");
            json.writeArray(event.members().toArray(new String[0]), 0, size);
        }
    }

    /** A target that looks like a list would be split when it is read again. A member is not. */
    private static boolean isOneId(String target) {
        return IdLists.split(target, FieldMapping.STANDARD) == null;
    }

    private static void writeText(JsonGenerator json, SerializedString name, String text) throws IOException {
        json.writeFieldName(name);
        json.writeString(text);
    }
}
