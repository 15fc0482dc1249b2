package io.hubdrift.event.decode;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.RecordKey;
import io.hubdrift.event.cdc.RowLocations;
import io.hubdrift.event.json.JsonFieldReader;
import io.hubdrift.event.registry.BodyDecoder;
import io.hubdrift.event.registry.SchemaCache;
import io.hubdrift.event.registry.WireFormat;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decodes records whose schema is in a Schema Registry, and reads them by the same field settings as JSON. */
final class RegistryRecordDecoder implements RecordDecoder {
    private final JsonFieldReader json;
    private final @Nullable SchemaCache schemas;
    private final InputLimits limits;
    private final Set<String> idNames = new HashSet<>(Set.of("id", "member"));

    RegistryRecordDecoder(EventFormat format, JsonFieldReader json, @Nullable SchemaCache schemas) {
        this.json = json;
        this.schemas = schemas;
        limits = format.limits();
        for (Field field : RowLocations.ENDS) {
            for (String place : format.fields()
                    .locationOf(field)
                    .orElse(field.standardName())
                    .split(",", -1)) {
                idNames.add(place.replaceFirst(".*[/:]", ""));
            }
        }
    }

    @Override
    public boolean accepts(byte[] value) {
        return WireFormat.schemaOfValue(value) != WireFormat.NO_SCHEMA;
    }

    @Override
    public FieldValues decode(byte[] value, RecordKey key) throws BadRecordException {
        BodyDecoder decoder = decoderOf(value);
        return decoder == BodyDecoder.JSON
                ? json.read(value, WireFormat.PREFIX_BYTES, key)
                : json.read(decoder.decode(value, limits, idNames), key);
    }

    /** A whole key or value. */
    JsonNode tree(byte[] framed) throws BadRecordException {
        BodyDecoder decoder = decoderOf(framed);
        return decoder == BodyDecoder.JSON
                ? json.tree(framed, WireFormat.PREFIX_BYTES)
                : decoder.decode(framed, limits, idNames);
    }

    private BodyDecoder decoderOf(byte[] framed) throws BadRecordException {
        int id = WireFormat.schemaOfValue(framed);
        if (schemas == null) {
            throw BadRecordException.malformed("it starts with the id " + id
                    + " of a Schema Registry, as Avro and Protobuf records do; give --schema-registry-url");
        }
        return schemas.decoderOf(id);
    }
}
