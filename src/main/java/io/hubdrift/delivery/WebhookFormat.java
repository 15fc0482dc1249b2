package io.hubdrift.delivery;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The formats of the body that a webhook is sent. */
public enum WebhookFormat {
    /** The alert's record, as it is on the topic. */
    JSON,
    /** A message for one of Slack's incoming webhooks. */
    SLACK,
    /** An Adaptive Card, for a workflow or a connector of Microsoft Teams. */
    TEAMS,
    /** A message for one of Discord's webhooks. */
    DISCORD;

    String body(OutgoingAlert alert) {
        return write(alert::json, () -> ChatText.of(alert));
    }

    /** One message for the alerts of a window. */
    String digest(String id, List<OutgoingAlert> alerts) {
        return write(() -> digestJson(id, alerts), () -> ChatText.of(alerts));
    }

    /** The least time between two calls. Slack takes one a second, and Teams 60 in 30 seconds. Discord says itself. */
    Duration pause() {
        return switch (this) {
            case SLACK -> Duration.ofSeconds(1);
            case TEAMS -> Duration.ofMillis(500);
            case JSON, DISCORD -> Duration.ZERO;
        };
    }

    /** Teams wants the character set named, or it may garble a name with an emoji. */
    String contentType() {
        return this == TEAMS ? "application/json; charset=UTF-8" : "application/json";
    }

    /** Without {@code wait=true}, Discord answers 204 to a message that it then fails to save. */
    URI target(URI url) {
        String query = url.getRawQuery();
        return this != DISCORD || (query != null && query.matches("(.*&)?wait=.*"))
                ? url
                : URI.create(url + (query == null ? "?" : "&") + "wait=true");
    }

    private String write(Supplier<String> json, Supplier<ChatText> text) {
        return switch (this) {
            case JSON -> json.get();
            case SLACK -> ChatBodies.slack(text.get());
            case TEAMS -> ChatBodies.teams(text.get());
            case DISCORD -> ChatBodies.discord(text.get());
        };
    }

    private static String digestJson(String id, List<OutgoingAlert> alerts) {
        ObjectNode digest = JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("graph", alerts.get(0).graph())
                .put("windowEnd", alerts.get(0).windowEnd().toString());
        ArrayNode records = digest.putArray("alerts");
        alerts.forEach(alert -> records.addRawValue(new RawValue(alert.json())));
        return digest.toString();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
