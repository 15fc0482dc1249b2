package io.hubdrift.event.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.InputLimits;
import java.io.IOException;
import java.io.Reader;

/** Reads the fields of a message from a JSON object. Other fields are passed over, and null is the same as absent. */
public final class JsonFieldReader {
    private final FieldMapping map;
    private final JsonFieldPointers shape;
    private final InputLimits limits;
    private final JsonFactory json;

    public JsonFieldReader(FieldMapping map, InputLimits limits) {
        this.map = map;
        shape = JsonFieldPointers.of(map);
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
    public static void check(FieldMapping map) {
        JsonFieldPointers.of(map);
    }

    /** Reads a record that holds one object and nothing else. */
    public FieldValues read(byte[] record) throws BadRecordException {
        try (JsonParser parser = json.createParser(record)) {
            return readOnly(parser);
        } catch (IOException e) {
            throw badRecord(e);
        }
    }

    /** Reads a line that holds one object and nothing else. */
    public FieldValues read(String line) throws BadRecordException {
        try (JsonParser parser = json.createParser(line)) {
            return readOnly(parser);
        } catch (IOException e) {
            throw badRecord(e);
        }
    }

    private FieldValues readOnly(JsonParser parser) throws IOException, BadRecordException {
        parser.nextToken();
        FieldValues fields = read(parser);
        if (parser.nextToken() != null) {
            throw BadRecordException.malformed("there is more after the JSON object");
        }
        return fields;
    }

    /** Reads the value that the parser is at, to its end even if it is refused. */
    public FieldValues read(JsonParser parser) throws IOException, BadRecordException {
        if (!parser.isExpectedStartObjectToken()) {
            parser.skipChildren();
            throw BadRecordException.malformed("it is not a JSON object");
        }
        return new JsonFieldExtractor(shape, map).pick(parser);
    }

    /** A parser for a document of many objects. */
    public JsonParser parserOf(Reader text) throws IOException {
        return json.createParser(text);
    }

    /** A parser's complaint, in plain words. */
    public BadRecordException badRecord(IOException complaint) {
        if (complaint instanceof StreamConstraintsException) {
            return String.valueOf(complaint.getMessage()).contains("nesting")
                    ? BadRecordException.limit("the JSON is nested too deeply", limits.jsonDepth(), "--max-json-depth")
                    : BadRecordException.limit(
                            "a JSON value has too many bytes", limits.recordBytes(), "--max-record-bytes");
        }
        if (complaint instanceof JsonEOFException) {
            return BadRecordException.malformed("the JSON ends too early");
        }
        String detail =
                complaint instanceof JsonProcessingException e ? e.getOriginalMessage() : complaint.getMessage();
        return BadRecordException.malformed(
                "it is not JSON: " + String.valueOf(detail).split(": was expecting|: enable| \\(for ", 2)[0]);
    }
}
