package io.hubdrift.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks the fields of a message out of a JSON object. Other fields are passed over, and null is the same as absent. */
public final class JsonFields {
    private static final Map<String, Field> NAMES = Map.of(
            "source", Field.SOURCE,
            "target", Field.TARGET,
            "members", Field.MEMBERS,
            "timestamp", Field.TIME,
            "weight", Field.WEIGHT,
            "graph", Field.GRAPH,
            "op", Field.OP,
            "watermark", Field.WATERMARK);

    private final Limits limits;
    private final JsonFactory json;

    public JsonFields(Limits limits) {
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
        Fields fields = new Fields();
        String fault = null;
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            Field field = NAMES.get(name);
            if (parser.nextToken() != JsonToken.VALUE_NULL && field != null && fault == null) {
                fault = field == Field.MEMBERS ? readMembers(parser, fields) : readText(parser, field, fields);
            }
            parser.skipChildren();
        }
        if (fault != null) {
            throw Refusal.malformed(fault);
        }
        return fields;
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

    private static @Nullable String readText(JsonParser parser, Field field, Fields fields) throws IOException {
        if (!isTextOrNumber(parser)) {
            return parser.currentName() + " must be text or a number";
        }
        if (fields.get(field) != null) {
            return parser.currentName() + " is given twice";
        }
        fields.set(field, parser.getText());
        return null;
    }

    private static @Nullable String readMembers(JsonParser parser, Fields fields) throws IOException {
        if (!parser.isExpectedStartArrayToken()) {
            return "members must be a list";
        }
        String fault = fields.members() == null ? null : "members is given twice";
        List<String> members = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (isTextOrNumber(parser)) {
                members.add(parser.getText());
            } else {
                fault = "a member must be text or a number";
                parser.skipChildren();
            }
        }
        fields.setMembers(members);
        return fault;
    }

    private static boolean isTextOrNumber(JsonParser parser) {
        return parser.hasToken(JsonToken.VALUE_STRING) || parser.currentToken().isNumeric();
    }
}
