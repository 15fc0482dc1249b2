package io.hubdrift.web;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.sun.net.httpserver.HttpExchange;
import io.hubdrift.base.Phrases;
import io.hubdrift.event.BadRecordException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The body of a request that writes: a small JSON object, whose fields are text. */
final class JsonBody {
    private static final int MAX_BYTES = 32 << 10;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final JsonNode object;

    private JsonBody(JsonNode object) {
        this.object = object;
    }

    /** Refuses any other field, as a mistyped one would mute more than was meant. */
    static JsonBody read(HttpExchange exchange, String... fields) {
        // No form can send this type, and no script of another site may.
        if (!Objects.toString(exchange.getRequestHeaders().getFirst("Content-Type"), "")
                .matches("(?i)application/json\\s*(;.*)?")) {
            throw new HttpException(415, "send JSON, with the header Content-Type: application/json");
        }
        JsonNode object = parse(exchange);
        if (!object.isObject()) {
            throw new HttpException(400, "the body must be a JSON object, with any of " + List.of(fields));
        }
        object.fieldNames().forEachRemaining(name -> {
            if (!List.of(fields).contains(name)) {
                throw new HttpException(
                        400,
                        "unknown field " + BadRecordException.quote(name) + "; this route takes " + List.of(fields));
            }
        });
        return new JsonBody(object);
    }

    /** A whole number counts as text, as it does for an id in an event. */
    Optional<String> text(String field, int maxCharacters) {
        JsonNode value = object.path(field);
        if (value.isMissingNode() || value.isNull()) {
            return Optional.empty();
        }
        String text = value.asText();
        if (!(value.isTextual() || value.isIntegralNumber())
                || !StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
            throw new HttpException(400, field + " must be text");
        }
        if (text.codePointCount(0, text.length()) > maxCharacters) {
            throw new HttpException(400, field + " may have at most " + Phrases.count(maxCharacters, "character"));
        }
        return Optional.of(text);
    }

    private static JsonNode parse(HttpExchange exchange) {
        try {
            byte[] bytes = exchange.getRequestBody().readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new HttpException(413, "the body may have at most " + (MAX_BYTES >> 10) + " KiB");
            }
            return JSON.readTree(bytes);
        } catch (JacksonException e) {
            throw new HttpException(400, "the body is not valid JSON: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw new HttpException(400, "the body cannot be read: " + e.getMessage());
        }
    }
}
