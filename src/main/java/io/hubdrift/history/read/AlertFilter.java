package io.hubdrift.history.read;

import io.hubdrift.history.sql.StoredText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A choice of alerts. A part that is null lets all through.
 *
 * @param nodePart what the node's id must hold, whatever the case and accents
 */
public record AlertFilter(
        @Nullable String graph,
        @Nullable String node,
        @Nullable String nodePart,
        @Nullable String type,
        @Nullable String severity,
        WindowFilter windows) {

    /** The JSON of each, as it is in the topic, from the newest window back. */
    public List<byte[]> find(ApplicationHistory history) {
        Map<String, @Nullable Object> conditions = new LinkedHashMap<>();
        conditions.put(ApplicationHistory.OWN_GRAPHS, history.generation());
        conditions.put("l.end_ms >= ?", windows.fromMs());
        conditions.put("l.end_ms <= ?", windows.toMs());
        conditions.put("g.graph_key = ?", graph == null ? null : StoredText.key(graph));
        conditions.put("l.node_key = ?", node == null ? null : StoredText.key(node));
        conditions.put("{position}(l.folded, ?) > 0", nodePart == null ? null : StoredText.folded(nodePart.strip()));
        conditions.put("l.type = ?", type);
        conditions.put("l.severity = ?", severity);
        conditions.values().removeIf(Objects::isNull);
        String query = """
                SELECT l.json FROM hubdrift_alerts l
                JOIN hubdrift_windows w ON w.id = l.window_id JOIN hubdrift_graphs g ON g.id = w.graph_id
                WHERE %s ORDER BY l.end_ms DESC, g.graph DESC, l.place LIMIT ?
                """.formatted(String.join(" AND ", conditions.keySet()));
        return history.database()
                .read(sql -> sql.list(
                        query,
                        row -> row.bytes("json"),
                        Stream.concat(conditions.values().stream(), Stream.of(windows.limit()))
                                .toArray()));
    }
}
