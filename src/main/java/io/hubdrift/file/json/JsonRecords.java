package io.hubdrift.file.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.hubdrift.base.BadInputException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMap;
import io.hubdrift.event.Limits;
import io.hubdrift.event.Refusal;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.json.JsonFields;
import io.hubdrift.file.format.FieldNames;
import io.hubdrift.file.format.Notation;
import io.hubdrift.file.format.Records;
import io.hubdrift.file.text.DecimalMark;
import io.hubdrift.file.text.Lines;
import io.hubdrift.file.text.Lines.Line;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The objects of a JSON file as records. In JSON Lines a broken line is one bad row. In an array, or in objects that
 * span lines, there is no telling where the next record starts, so broken syntax ends the reading.
 */
final class JsonRecords implements Records {
    private final TextFile file;
    private final Limits limits;
    private final FieldMap map;
    private final JsonFields json;
    private final boolean isLines;

    JsonRecords(TextFile file, EventFormat format, boolean isLines) throws IOException {
        this.file = file;
        this.isLines = isLines;
        limits = format.limits();
        map = keys(file, limits, isLines).complete(format.fields());
        json = new JsonFields(map, limits);
    }

    @Override
    public void visit(Visitor visitor) throws IOException {
        if (isLines) {
            visitLines(visitor);
        } else {
            visitDocument(visitor);
        }
    }

    @Override
    public String description() {
        return (isLines ? "JSON Lines" : "JSON")
                + Stream.of(Field.values())
                        .flatMap(field -> map.placeOf(field).map(place -> ", " + field + " from " + place).stream())
                        .collect(Collectors.joining());
    }

    @Override
    public DecimalMark decimalMark(Notation notation) {
        return DecimalMark.POINT;
    }

    @Override
    public boolean hasYears() {
        return map.placeOf(Field.TIME)
                .map(place -> FieldNames.isYear(place.replaceAll(".*/", "")))
                .orElse(false);
    }

    private static JsonKeys keys(TextFile file, Limits limits, boolean isLines) throws IOException {
        JsonFields json = new JsonFields(FieldMap.STANDARD, limits);
        JsonKeys keys = new JsonKeys();
        if (!isLines) {
            keys.survey(json.parserOf(file.reader()));
            return keys;
        }
        try (Lines lines = new Lines(file.reader(), limits.recordBytes())) {
            for (Line line = lines.next(); line != null && keys.wantsMore(); line = lines.next()) {
                keys.survey(json.parserOf(new StringReader(line.text())));
            }
        }
        return keys;
    }

    private void visitLines(Visitor visitor) throws IOException {
        try (Lines lines = new Lines(file.reader(), limits.recordBytes())) {
            for (Line line = lines.next(); line != null; line = lines.next()) {
                Refusal fault = line.fault();
                try {
                    if (fault != null) {
                        throw fault;
                    } else if (!isBlankOrComment(line)) {
                        visitor.record(line.number(), json.read(line.text()), false);
                    }
                } catch (Refusal refusal) {
                    visitor.refused(line.number(), refusal);
                }
            }
        }
    }

    private void visitDocument(Visitor visitor) throws IOException {
        try (JsonParser parser = json.parserOf(file.reader())) {
            try {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    boolean isOuterBracket = token == JsonToken.END_ARRAY
                            || (token == JsonToken.START_ARRAY
                                    && parser.getParsingContext().getNestingDepth() == 1);
                    if (!isOuterBracket) {
                        visitValue(parser, visitor);
                    }
                }
            } catch (JsonProcessingException e) {
                throw new BadInputException(
                        "line " + parser.currentLocation().getLineNr() + ": "
                                + json.refusal(e).reason(),
                        e);
            }
        }
    }

    private void visitValue(JsonParser parser, Visitor visitor) throws IOException {
        long line = parser.currentTokenLocation().getLineNr();
        try {
            visitor.record(line, json.read(parser), false);
        } catch (Refusal refusal) {
            visitor.refused(line, refusal);
        }
    }

    static boolean isBlankOrComment(Line line) {
        String text = line.text().stripLeading();
        return text.isEmpty() || text.startsWith("#") || text.startsWith("//");
    }
}
