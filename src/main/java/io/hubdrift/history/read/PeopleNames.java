package io.hubdrift.history.read;

import io.hubdrift.history.sql.StoredText;
import io.hubdrift.report.render.NamedJson;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks up the labels of ids for one answer, and remembers them while that is being written. */
public final class PeopleNames implements NamedJson.LabelSource {
    private static final int IDS_AT_ONCE = 500;

    private final ApplicationHistory history;
    private final boolean hasAny;
    private final Set<String> asked = new HashSet<>();
    private final Map<String, String> labels = new HashMap<>();

    public PeopleNames(ApplicationHistory history) {
        this.history = history;
        hasAny = history.database()
                .read(sql -> ApplicationHistory.isUpgraded(sql)
                        && sql.number(
                                        "SELECT 1 FROM hubdrift_people g WHERE " + ApplicationHistory.OWN_GRAPHS
                                                + " LIMIT 1",
                                        history.generation())
                                > 0);
    }

    @Override
    public Map<String, String> labelsOf(Set<String> ids) {
        List<String> unknown = hasAny ? ids.stream().filter(asked::add).toList() : List.of();
        for (int from = 0; from < unknown.size(); from += IDS_AT_ONCE) {
            Map<Long, String> byKey = unknown.subList(from, Math.min(unknown.size(), from + IDS_AT_ONCE)).stream()
                    .collect(Collectors.toMap(StoredText::key, id -> id, (one, other) -> one));
            String query = "SELECT node_key, coalesce(label, given_name) AS label FROM hubdrift_people g WHERE "
                    + ApplicationHistory.OWN_GRAPHS + " AND coalesce(label, given_name) IS NOT NULL AND node_key IN ("
                    + String.join(", ", Collections.nCopies(byKey.size(), "?")) + ")";
            history.database()
                    .read(sql -> sql.list(
                            query,
                            row -> Map.entry(row.number("node_key"), row.text("label")),
                            Stream.concat(Stream.of(history.generation()), byKey.keySet().stream())
                                    .toArray()))
                    .forEach(found -> labels.put(Objects.requireNonNull(byKey.get(found.getKey())), found.getValue()));
        }
        return labels;
    }

    /** Of an id, or the id itself. */
    String labelOf(String id) {
        return labelsOf(Set.of(id)).getOrDefault(id, id);
    }

    /** The condition that each word of a folded text is in an id, or in a name or an alias of the people {@code p}. */
    static String matching(String foldedId) {
        return foldedId + " IS NOT NULL AND NOT EXISTS (SELECT 1 FROM {words} WHERE {position}(" + lines(foldedId)
                + ", value) = 0)";
    }

    /** The folded id, names and aliases, each between two line breaks. */
    static String lines(String foldedId) {
        return "('\n' || " + foldedId
                + " || '\n' || coalesce(p.folded, '') || '\n' || coalesce(p.given_folded, '') || '\n')";
    }
}
