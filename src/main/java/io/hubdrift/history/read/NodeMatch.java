package io.hubdrift.history.read;

import io.hubdrift.history.sql.StoredText;
import java.util.List;

/**
 * A node that a search by id has found. The components are the JSON fields.
 *
 * @param windows how many reports list it, as a hub or in an alert
 * @param scoredWindows how many windows have its scores
 */
public record NodeMatch(String node, int windows, int scoredWindows) {
    /** The nodes whose ids hold a text, whatever the case and accents: the very id first, then the most listed. */
    public static List<NodeMatch> find(GraphHistory graph, String text, int limit) {
        return graph.database()
                .read(sql -> sql.list(
                        """
                SELECT node, listed, scored FROM hubdrift_nodes WHERE graph_id = ? AND {position}(folded, ?) > 0
                ORDER BY node_key = ? DESC, listed DESC, node LIMIT ?""",
                        row -> new NodeMatch(row.text("node"), row.count("listed"), row.count("scored")),
                        graph.id(),
                        StoredText.folded(text.strip()),
                        StoredText.key(text.strip()),
                        limit));
    }
}
