package io.hubdrift.event.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.cdc.ConnectJson;
import io.hubdrift.event.cdc.LogicalTypes;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.LongFunction;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Decodes Avro by the schema that it was written with. Avro's generic reader believes the lengths in a record and
 * recurses without limit, so this one is made of its primitives, with a bound on each.
 */
final class AvroDecoder implements BodyDecoder {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final IdentityHashMap<Schema, AvroValueReader> records = new IdentityHashMap<>();
    private final AvroValueReader root;

    /** Reads one value of a schema, inside so many others. */
    @FunctionalInterface
    private interface AvroValueReader {
        JsonNode read(AvroInput in, int depth) throws IOException, BadRecordException;
    }

    /**
     * The bytes of one record, and how many more values it may have. A null takes no bytes, so those do not bound them.
     */
    private static final class AvroInput {
        private final BinaryDecoder bytes;
        private final int size;
        private final InputLimits limits;
        private long values;

        AvroInput(byte[] record, InputLimits limits) {
            size = record.length - WireFormat.PREFIX_BYTES;
            bytes = DecoderFactory.get().binaryDecoder(record, WireFormat.PREFIX_BYTES, size, null);
            this.limits = limits;
        }

        byte[] take(long length) throws IOException {
            if (length < 0 || length > size) {
                throw new EOFException();
            }
            byte[] taken = new byte[(int) length];
            bytes.readFixed(taken);
            return taken;
        }

        void enter(int depth, long moreValues) throws BadRecordException {
            if (depth >= limits.jsonDepth()) {
                throw BadRecordException.limit(
                        "the record is nested too deeply", limits.jsonDepth(), "--max-json-depth");
            }
            values += moreValues;
            if (values > limits.recordBytes()) {
                throw BadRecordException.limit(
                        "the record has too many values", limits.recordBytes(), "--max-record-bytes");
            }
        }
    }

    AvroDecoder(RegisteredSchema schema) {
        Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
        schema.references().values().forEach(parser::parse);
        root = readerOf(parser.parse(schema.text()));
    }

    @Override
    public JsonNode decode(byte[] record, InputLimits limits, Set<String> idNames) throws BadRecordException {
        AvroInput in = new AvroInput(record, limits);
        try {
            JsonNode value = root.read(in, 0);
            if (in.bytes.isEnd()) {
                return value;
            }
        } catch (IOException | AvroRuntimeException | IndexOutOfBoundsException | UnsupportedOperationException e) {
            throw corrupt(record, e instanceof EOFException ? "it ends too early" : "it has an impossible number");
        }
        throw corrupt(record, "it has bytes left over");
    }

    private static BadRecordException corrupt(byte[] record, String sign) {
        return BadRecordException.malformed(
                "it is not Avro of the schema " + WireFormat.schemaOfValue(record) + ": " + sign);
    }

    private AvroValueReader readerOf(Schema schema) {
        return switch (schema.getType()) {
            case NULL -> (in, depth) -> NODES.nullNode();
            case BOOLEAN -> (in, depth) -> NODES.booleanNode(in.bytes.readBoolean());
            case INT, LONG -> ofWholeNumber(schema);
            case FLOAT -> (in, depth) -> NODES.numberNode(in.bytes.readFloat());
            case DOUBLE -> (in, depth) -> NODES.numberNode(in.bytes.readDouble());
            case STRING -> (in, depth) -> NODES.textNode(text(in));
            case BYTES, FIXED -> ofBytes(schema);
            case ENUM -> (in, depth) -> NODES.textNode(schema.getEnumSymbols().get(in.bytes.readEnum()));
            case UNION -> {
                List<AvroValueReader> branches =
                        schema.getTypes().stream().map(this::readerOf).toList();
                yield (in, depth) -> branches.get(in.bytes.readIndex()).read(in, depth);
            }
            case ARRAY -> ofArray(readerOf(schema.getElementType()));
            case MAP -> ofMap(readerOf(schema.getValueType()));
            case RECORD -> records.containsKey(schema) ? Objects.requireNonNull(records.get(schema)) : ofRecord(schema);
        };
    }

    /** Debezium's name comes first, as it knows whether a time has a zone. */
    private static AvroValueReader ofWholeNumber(Schema schema) {
        LongFunction<String> time = LogicalTypes.ofTime(schema.getProp("connect.name"))
                .or(() -> LogicalTypes.ofTime(schema.getProp("logicalType")))
                .orElse(null);
        return time == null
                ? (in, depth) -> NODES.numberNode(in.bytes.readLong())
                : (in, depth) -> NODES.textNode(time.apply(in.bytes.readLong()));
    }

    private static AvroValueReader ofBytes(Schema schema) {
        String type = String.valueOf(schema.getProp("logicalType"));
        int scale = schema.getObjectProp("scale") instanceof Integer given ? given : 0;
        return (in, depth) -> {
            byte[] bytes = in.take(schema.getType() == Schema.Type.FIXED ? schema.getFixedSize() : in.bytes.readLong());
            if (type.equals("uuid") && bytes.length == 2 * Long.BYTES) {
                return NODES.textNode(new UUID(
                                ByteBuffer.wrap(bytes).getLong(),
                                ByteBuffer.wrap(bytes).getLong(Long.BYTES))
                        .toString());
            }
            return NODES.textNode(
                    type.equals("decimal")
                            ? LogicalTypes.decimal(bytes, scale)
                            : Base64.getEncoder().encodeToString(bytes));
        };
    }

    private static AvroValueReader ofArray(AvroValueReader item) {
        return (in, depth) -> {
            ArrayNode items = NODES.arrayNode();
            for (long block = in.bytes.readArrayStart(); block > 0; block = in.bytes.arrayNext()) {
                in.enter(depth, block);
                for (long i = 0; i < block; i++) {
                    items.add(item.read(in, depth + 1));
                }
            }
            return items;
        };
    }

    private static AvroValueReader ofMap(AvroValueReader value) {
        return (in, depth) -> {
            ObjectNode entries = NODES.objectNode();
            for (long block = in.bytes.readMapStart(); block > 0; block = in.bytes.mapNext()) {
                in.enter(depth, block);
                for (long i = 0; i < block; i++) {
                    entries.set(text(in), value.read(in, depth + 1));
                }
            }
            return entries;
        };
    }

    /** The reader is listed before those of its fields are made, as a record may hold itself. */
    private AvroValueReader ofRecord(Schema schema) {
        String[] names = schema.getFields().stream().map(Schema.Field::name).toArray(String[]::new);
        AvroValueReader[] fields = new AvroValueReader[names.length];
        boolean isDecimal = schema.getFullName().equals("io.debezium.data.VariableScaleDecimal");
        AvroValueReader reader = (in, depth) -> {
            in.enter(depth, fields.length);
            ObjectNode record = NODES.objectNode();
            for (int i = 0; i < fields.length; i++) {
                record.set(names[i], fields[i].read(in, depth + 1));
            }
            return isDecimal
                    ? ConnectJson.decimal(
                            record.path("value"), record.path("scale").asInt())
                    : record;
        };
        records.put(schema, reader);
        Arrays.setAll(fields, i -> readerOf(schema.getFields().get(i).schema()));
        return reader;
    }

    /** Bytes that are not UTF-8 become a lone surrogate, which no id may have. */
    private static String text(AvroInput in) throws IOException {
        byte[] bytes = in.take(in.bytes.readLong());
        String text = new String(bytes, StandardCharsets.UTF_8);
        return text.indexOf(0xfffd) < 0 || Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8))
                ? text
                : text.replace((char) 0xfffd, (char) 0xdfff);
    }
}
