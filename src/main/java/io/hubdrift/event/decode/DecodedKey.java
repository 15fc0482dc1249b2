package io.hubdrift.event.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.RecordKey;
import io.hubdrift.event.cdc.ConnectJson;
import io.hubdrift.event.json.JsonFieldReader;
import io.hubdrift.event.registry.WireFormat;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A record's key, which is decoded when a field is first looked for in it: by its schema, as JSON, or as plain text.
 */
final class DecodedKey implements RecordKey {
    private final byte[] bytes;
    private final JsonFieldReader json;
    private final RegistryRecordDecoder registry;
    private @Nullable JsonNode tree;

    DecodedKey(byte[] bytes, JsonFieldReader json, RegistryRecordDecoder registry) {
        this.bytes = bytes;
        this.json = json;
        this.registry = registry;
    }

    @Override
    public @Nullable String at(String location) throws BadRecordException {
        if (tree == null) {
            JsonNode whole = ConnectJson.typed(decode());
            tree = whole.has("schema") && whole.has("payload") ? whole.path("payload") : whole;
        }
        JsonNode found = location.isEmpty() || location.startsWith("/") ? tree.at(location) : tree.path(location);
        return found.isTextual() || found.isNumber() ? found.asText() : null;
    }

    private JsonNode decode() throws BadRecordException {
        if (WireFormat.schemaOfKey(bytes) != WireFormat.NO_SCHEMA) {
            return registry.tree(bytes);
        }
        if (bytes.length > 0 && (bytes[0] == '{' || bytes[0] == '"')) {
            return json.tree(bytes, 0);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        // A binary key, such as a number in eight bytes, has no text to give.
        return text.chars().anyMatch(c -> c < ' ' || c == 0xfffd) ? MissingNode.getInstance() : new TextNode(text);
    }
}
