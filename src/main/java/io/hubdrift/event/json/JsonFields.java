package io.hubdrift.event.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.hubdrift.base.BadInputException;
import io.hubdrift.event.FieldMap;
import io.hubdrift.event.Fields;
import io.hubdrift.event.Limits;
import io.hubdrift.event.Refusal;
import java.io.IOException;
import java.io.Reader;

/** Picks the fields of a message out of a JSON object. Other fields are passed over, and null is the same as absent. */
public final class JsonFields {
    private final FieldMap map;
    private final JsonShape shape;
    private final Limits limits;
    private final JsonFactory json;

    public JsonFields(FieldMap map, Limits limits) {
        this.map = map;
        shape = JsonShape.of(map);
        this.limits = limits;
        json = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.jsonDepth())
                        .maxNumberLength(limits.recordBytes())
                        .maxNameLength(limits.recordBytes())
                        .maxStringLength(limits.recordBytes())
                        .build())
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .build();
    }

    /** Throws {@link BadInputException} if two of the places overlap. */
    public static void check(FieldMap map) {
        JsonShape.of(map);
    }

    /** Reads a record that holds one object and nothing else. */
    public Fields read(byte[] record) throws Refusal {
        try (JsonParser parser = json.createParser(record)) {
            return readOnly(parser);
        } catch (IOException e) {
            throw refusal(e);
        }
    }

    /** Reads a line that holds one object and nothing else. */
    public Fields read(String line) throws Refusal {
        try (JsonParser parser = json.createParser(line)) {
            return readOnly(parser);
        } catch (IOException e) {
            throw refusal(e);
        }
    }

    private Fields readOnly(JsonParser parser) throws IOException, Refusal {
        parser.nextToken();
        Fields fields = read(parser);
        if (parser.nextToken() != null) {
            throw Refusal.malformed("there is more after the JSON object");
        }
        return fields;
    }

    /** Reads the value that the parser is at, to its end even if it is refused. */
    public Fields read(JsonParser parser) throws IOException, Refusal {
        if (!parser.isExpectedStartObjectToken()) {
            parser.skipChildren();
            throw Refusal.malformed("it is not a JSON object");
        }
        return new JsonPicker(shape, map).pick(parser);
    }

    /** A parser for a document of many objects. */
    public JsonParser parserOf(Reader text) throws IOException {
        return json.createParser(text);
    }

    /** A parser's complaint, in plain words. */
    public Refusal refusal(IOException complaint) {
        if (complaint instanceof StreamConstraintsException) {
            return String.valueOf(complaint.getMessage()).contains("nesting")
                    ? Refusal.limit("the JSON is nested too deeply", limits.jsonDepth(), "--max-json-depth")
                    : Refusal.limit("a JSON value has too many bytes", limits.recordBytes(), "--max-record-bytes");
        }
        if (complaint instanceof JsonEOFException) {
            return Refusal.malformed("the JSON ends too early");
        }
        String detail =
                complaint instanceof JsonProcessingException e ? e.getOriginalMessage() : complaint.getMessage();
        return Refusal.malformed(
                "it is not JSON: " + String.valueOf(detail).split(": was expecting|: enable| \\(for ", 2)[0]);
    }
}
