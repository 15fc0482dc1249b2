package io.hubdrift.event.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.cdc.ConnectJson;
import io.hubdrift.event.time.IsoTimes;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Set;

/** Decodes Protobuf. After its prefix, a record has the indexes that lead to its message among those of the file. */
final class ProtobufDecoder implements BodyDecoder {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final long MAX_SECONDS = Long.MAX_VALUE / 2000;

    private final FileDescriptor file;

    ProtobufDecoder(FileDescriptor file) {
        this.file = file;
    }

    @Override
    public JsonNode decode(byte[] record, InputLimits limits, Set<String> idNames) throws BadRecordException {
        CodedInputStream in =
                CodedInputStream.newInstance(record, WireFormat.PREFIX_BYTES, record.length - WireFormat.PREFIX_BYTES);
        in.setRecursionLimit(limits.jsonDepth() - 1);
        try {
            return message(DynamicMessage.newBuilder(typeOf(in)).mergeFrom(in).buildPartial(), idNames);
        } catch (IOException e) {
            if (String.valueOf(e.getMessage()).contains("nesting")) {
                throw BadRecordException.limit(
                        "the record is nested too deeply", limits.jsonDepth(), "--max-json-depth");
            }
            throw BadRecordException.malformed("it is not Protobuf of the schema " + WireFormat.schemaOfValue(record)
                    + ": " + String.valueOf(e.getMessage()).split("\\.( |$)", 2)[0]);
        }
    }

    /** The count of indexes comes first. A count of 0 stands for the first message. */
    private Descriptor typeOf(CodedInputStream in) throws IOException {
        int count = in.readSInt32();
        List<Descriptor> choices = file.getMessageTypes();
        while (true) {
            int index = count == 0 ? 0 : in.readSInt32();
            if (count < 0 || index < 0 || index >= choices.size()) {
                throw new IOException("its indexes lead to no message");
            }
            if (--count <= 0) {
                return choices.get(index);
            }
            choices = choices.get(index).getNestedTypes();
        }
    }

    private static JsonNode message(Message message, Set<String> idNames) {
        ObjectNode object = NODES.objectNode();
        String type = message.getDescriptorForType().getFullName();
        boolean isWellKnown = type.startsWith("google.") || type.startsWith("confluent.");
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            if (field.isMapField()) {
                ObjectNode entries = object.putObject(field.getName());
                for (Object each : (List<?>) message.getField(field)) {
                    JsonNode entry = message((Message) each, Set.of("key", "value"));
                    entries.set(
                            entry.path("key").asText(),
                            entry.path("value").isMissingNode() ? NODES.nullNode() : entry.path("value"));
                }
            } else if (field.isRepeated()) {
                ArrayNode items = object.putArray(field.getName());
                ((List<?>) message.getField(field)).forEach(item -> items.add(value(item, field, idNames)));
            } else if (message.hasField(field)
                    || field.hasDefaultValue()
                    || (!field.hasPresence() && (isWellKnown || isMeant(field, idNames)))) {
                object.set(field.getName(), value(message.getField(field), field, idNames));
            }
        }
        return isWellKnown ? plain(type, object) : object;
    }

    /**
     * In proto3 a zero is not sent. As an id or a symbol it is meant; as a weight or a time it was more likely never
     * set.
     */
    private static boolean isMeant(FieldDescriptor field, Set<String> idNames) {
        return field.getJavaType() == FieldDescriptor.JavaType.ENUM
                || (field.getJavaType() != FieldDescriptor.JavaType.STRING && idNames.contains(field.getName()));
    }

    private static JsonNode value(Object value, FieldDescriptor field, Set<String> idNames) {
        return switch (field.getType()) {
            case MESSAGE, GROUP -> message((Message) value, idNames);
            case ENUM -> NODES.textNode(((EnumValueDescriptor) value).getName());
            case BYTES -> NODES.textNode(Base64.getEncoder().encodeToString(((ByteString) value).toByteArray()));
            case UINT32, FIXED32 -> NODES.textNode(Integer.toUnsignedString((Integer) value));
            case UINT64, FIXED64 -> NODES.textNode(Long.toUnsignedString((Long) value));
            case BOOL -> NODES.booleanNode((Boolean) value);
            default -> NODES.textNode(value.toString());
        };
    }

    /** The well-known types that stand for one value, or for plain JSON. */
    private static JsonNode plain(String type, ObjectNode fields) {
        return switch (type) {
            case "google.protobuf.Timestamp" ->
                NODES.textNode(IsoTimes.format(1000
                                * Math.max(
                                        -MAX_SECONDS,
                                        Math.min(
                                                MAX_SECONDS,
                                                fields.path("seconds").asLong()))
                        + fields.path("nanos").asInt() / 1_000_000));
            case "google.type.Date" ->
                NODES.textNode(fields.path("year").asText() + "-"
                        + fields.path("month").asText() + "-"
                        + fields.path("day").asText());
            case "confluent.type.Decimal" ->
                ConnectJson.decimal(fields.path("value"), fields.path("scale").asInt());
            default ->
                type.matches("google\\.protobuf\\.(\\w*Value|Struct)")
                        ? fields.valueStream().findFirst().orElse(NODES.nullNode())
                        : fields;
        };
    }
}
