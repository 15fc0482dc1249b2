package io.hubdrift.event.cdc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Base64;

/**
 * Applies the schema that Kafka Connect's JSON converter writes beside a payload, so that its times and decimals are
 * text.
 */
public final class ConnectJson {
    private ConnectJson() {}

    /** Changes a record in place. One without a schema stays as it is. */
    public static JsonNode typed(JsonNode record) {
        if (record instanceof ObjectNode both && both.has("payload")) {
            both.set("payload", typed(both.path("payload"), both.path("schema")));
        }
        return record;
    }

    private static JsonNode typed(JsonNode value, JsonNode schema) {
        String name = schema.path("name").asText();
        if (value.isIntegralNumber() && value.canConvertToLong()) {
            return LogicalTypes.ofTime(name)
                    .<JsonNode>map(time -> new TextNode(time.apply(value.asLong())))
                    .orElse(value);
        } else if (name.equals("org.apache.kafka.connect.data.Decimal") && value.isTextual()) {
            return decimal(value, schema.at("/parameters/scale").asInt());
        } else if (name.equals("io.debezium.data.VariableScaleDecimal") && value.isObject()) {
            return decimal(value.path("value"), value.path("scale").asInt());
        } else if (value instanceof ObjectNode struct) {
            for (JsonNode field : schema.path("fields")) {
                String key = field.path("field").asText();
                if (struct.has(key)) {
                    struct.set(key, typed(struct.path(key), field));
                }
            }
        } else if (value instanceof ArrayNode items) {
            for (int i = 0; i < items.size(); i++) {
                items.set(i, typed(items.path(i), schema.path("items")));
            }
        }
        return value;
    }

    /** A decimal from its digits in Base64. */
    public static JsonNode decimal(JsonNode base64, int scale) {
        try {
            return new TextNode(LogicalTypes.decimal(Base64.getDecoder().decode(base64.asText()), scale));
        } catch (IllegalArgumentException e) {
            return base64; // Whoever reads it will say that it is no number.
        }
    }
}
