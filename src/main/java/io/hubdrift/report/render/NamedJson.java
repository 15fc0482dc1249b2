package io.hubdrift.report.render;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hubdrift.people.Labels;
import io.hubdrift.report.Report;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Puts people's names into the JSON of a report, an alert or any other answer that has their ids. Each {@code node}
 * that has a name gets a {@code name} beside it, and the whole gets {@code names}, with the {@linkplain Labels label}
 * of every id in it. An alert gets its own {@code names} too, and its reason uses them. Names that were there before
 * are replaced.
 */
public final class NamedJson {
    static final Set<String> ID_FIELDS =
            Set.of("node", "source", "target", "leader", "leaders", "likelyNext", "newPartners", "lostPartners");
    static final String COMMUNITY_OF = " the community of ";

    private NamedJson() {}

    /** Gives the labels of those among some ids that have one. */
    @FunctionalInterface
    public interface LabelSource {
        Map<String, String> labelsOf(Set<String> ids);

        static LabelSource of(Function<String, @Nullable String> labelOf) {
            return ids -> Labels.of(ids, labelOf);
        }
    }

    public static Report named(Report report, LabelSource source) {
        return ReportJson.read(of(ReportJson.writeValue(report), source));
    }

    public static byte[] of(byte[] json, LabelSource source) {
        ObjectNode root = ReportJson.readValue(json, ObjectNode.class);
        boolean hadNames = root.has("names");
        Set<String> ids = new HashSet<>();
        unname(root);
        collect(root, false, ids::add);
        Map<String, String> labels = Labels.of(ids, source.labelsOf(ids)::get);
        if (labels.isEmpty() && !hadNames) {
            return json;
        }
        name(root, labels);
        addNames(root, labels);
        return ReportJson.writeValue(root);
    }

    static void unname(JsonNode json) {
        if (json instanceof ObjectNode object) {
            Map<String, String> idsByLabel = new HashMap<>();
            object.path("names")
                    .properties()
                    .forEach(entry -> idsByLabel.put(entry.getValue().asText(), entry.getKey()));
            String node = object.path("node").asText();
            if (isAlert(object)) {
                reword(
                        object,
                        object.path("names").path(node).asText(node),
                        node,
                        label -> idsByLabel.getOrDefault(label, label));
            }
            object.remove(object.has("node") ? List.of("name", "names") : List.of("names"));
        }
        json.forEach(NamedJson::unname);
    }

    private static void collect(JsonNode json, boolean isId, Consumer<String> ids) {
        if (json.isTextual() && isId) {
            ids.accept(json.asText());
        }
        if (isAlert(json)) {
            leaderIn(json.path("reason").asText()).ifPresent(ids);
        }
        if (json.isArray()) {
            json.forEach(item -> collect(item, isId, ids));
        }
        json.properties().forEach(field -> collect(field.getValue(), ID_FIELDS.contains(field.getKey()), ids));
    }

    private static void name(JsonNode json, Map<String, String> labels) {
        json.forEach(child -> name(child, labels));
        if (json instanceof ObjectNode object && object.has("node")) {
            String node = object.get("node").asText();
            if (labels.containsKey(node)) {
                insertName(object, Labels.nameIn(labels.get(node), node));
            }
            if (isAlert(object)) {
                addNames(object, labels);
                reword(object, node, labels.getOrDefault(node, node), id -> labels.getOrDefault(id, id));
            }
        }
    }

    private static void insertName(ObjectNode object, String name) {
        Map<String, JsonNode> fields = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            fields.put(field.getKey(), field.getValue());
            if (field.getKey().equals("node")) {
                fields.put("name", object.textNode(name));
            }
        }
        object.removeAll().setAll(fields);
    }

    private static void addNames(ObjectNode object, Map<String, String> labels) {
        if (object.has("names")) {
            return;
        } // It is an alert, whose reason no longer has ids.
        SortedMap<String, String> own = new TreeMap<>();
        collect(object, false, id -> own.compute(id, (same, known) -> labels.get(id)));
        if (!own.isEmpty()) {
            own.forEach(object.putObject("names")::put);
        }
    }

    static boolean isAlert(JsonNode json) {
        return json.has("evidence") && json.has("node");
    }

    /** A reason starts with its node, and may end with the leader of a community. */
    private static void reword(ObjectNode alert, String subject, String newSubject, UnaryOperator<String> leaders) {
        String reason = alert.path("reason").asText();
        if (reason.startsWith(subject + " ")) {
            String rest = reason.substring(subject.length());
            alert.put(
                    "reason",
                    newSubject
                            + leaderIn(rest)
                                    .map(leader -> rest.substring(0, rest.length() - leader.length() - 1)
                                            + leaders.apply(leader) + ".")
                                    .orElse(rest));
        }
    }

    static Optional<String> leaderIn(String reason) {
        int at = reason.indexOf(COMMUNITY_OF);
        return at < 0 || !reason.endsWith(".")
                ? Optional.empty()
                : Optional.of(reason.substring(at + COMMUNITY_OF.length(), reason.length() - 1));
    }
}
