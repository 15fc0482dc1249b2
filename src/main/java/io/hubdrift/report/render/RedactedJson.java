package io.hubdrift.report.render;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.people.People;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Takes the erased out of the JSON of a report or an alert: their entries in every list, the alerts about them, and
 * their ids and names wherever else they stand. All figures stay as they were, so ranks may have gaps.
 */
public final class RedactedJson {
    private final ErasedIds erased;
    private boolean hasChanged;

    private RedactedJson(ErasedIds erased) {
        this.erased = erased;
    }

    /** Gives the same bytes if the report has none of them. */
    public static byte[] ofReport(byte[] json, ErasedIds erased) {
        ObjectNode root = ReportJson.readValue(json, ObjectNode.class);
        return new RedactedJson(erased).redacted(json, root, erased.among(root.has("grouping")));
    }

    /** Gives nothing if the alert is about one of them. */
    public static Optional<byte[]> ofAlert(byte[] json, ErasedIds erased, boolean isOfGroups) {
        ObjectNode root = ReportJson.readValue(json, ObjectNode.class);
        return isAbout(root, erased.among(isOfGroups))
                ? Optional.empty()
                : Optional.of(new RedactedJson(erased).redacted(json, root, erased.among(isOfGroups)));
    }

    /** The same for an alert of any graph. */
    public static Optional<byte[]> ofAlert(byte[] json, People people) {
        ErasedIds erased = people.privacy().erased();
        return erased.isEmpty()
                ? Optional.of(json)
                : ofAlert(
                        json,
                        erased,
                        people.isGroupGraph(ReportJson.readValue(json, ObjectNode.class)
                                .path("graph")
                                .asText()));
    }

    private byte[] redacted(byte[] json, ObjectNode root, Predicate<String> isErased) {
        Map<String, String> labels = new HashMap<>();
        root.path("names")
                .properties()
                .forEach(label -> labels.put(label.getKey(), label.getValue().asText()));
        NamedJson.unname(root);
        redact(root, isErased);
        return hasChanged ? NamedJson.of(ReportJson.writeValue(root), ids -> labels) : json;
    }

    private void redact(JsonNode json, Predicate<String> isErased) {
        json.properties().forEach(field -> {
            // The members of a group are people.
            Predicate<String> test =
                    field.getKey().equals("members") && json.has("group") ? erased::contains : isErased;
            if (field.getValue() instanceof ArrayNode list) {
                boolean hasIds = NamedJson.ID_FIELDS.contains(field.getKey());
                int size = list.size();
                list.removeIf(item -> hasIds ? test.test(item.asText()) : isAbout(item, test));
                hasChanged |= list.size() < size;
                list.forEach(item -> redact(item, test));
            } else {
                redact(field.getValue(), test);
            }
        });
        String reason = json.path("reason").asText();
        if (NamedJson.isAlert(json)
                && NamedJson.leaderIn(reason).filter(isErased).isPresent()) {
            ((ObjectNode) json)
                    .put("reason", reason.substring(0, reason.indexOf(NamedJson.COMMUNITY_OF)) + " another community.");
            hasChanged = true;
        }
    }

    private static boolean isAbout(JsonNode entry, Predicate<String> isErased) {
        return Stream.of("node", "group")
                .anyMatch(field ->
                        entry.has(field) && isErased.test(entry.get(field).asText()));
    }
}
