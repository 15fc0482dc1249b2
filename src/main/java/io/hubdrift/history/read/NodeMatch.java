package io.hubdrift.history.read;

import io.hubdrift.history.sql.StoredText;
import java.util.List;

/**
 * A node that a search has found. The components are the JSON fields.
 *
 * @param windows how many reports list it, as a hub or in an alert
 * @param scoredWindows how many windows have its scores
 */
public record NodeMatch(String node, int windows, int scoredWindows) {
    /**
     * The nodes whose ids, names or aliases hold each word of a text, whatever the case and accents. First comes the
     * very id, then the very name, then either of them but for case and accents, then one with the same words in
     * another order, and then one in which the text starts a word. Among equals, the most listed comes first.
     */
    public static List<NodeMatch> find(GraphHistory graph, String text, int limit) {
        String typed = text.strip();
        String words = StoredText.folded(typed).replaceAll("(?U)[\\s,]+", " ").strip();
        return graph.database()
                .read(sql -> sql.list(
                        """
                SELECT n.node, listed, scored FROM hubdrift_nodes n JOIN hubdrift_graphs g ON g.id = n.graph_id
                LEFT JOIN hubdrift_people p ON p.application_id = g.application_id AND p.node_key = n.node_key
                WHERE n.graph_id = ? AND %1$s
                ORDER BY CASE WHEN n.node_key = ? THEN 1 WHEN ? IN (p.name, p.given_name) THEN 2
                  WHEN {position}(%2$s, ?) > 0 THEN 3
                  WHEN length(?) IN (length(n.folded), length(p.given_folded), {position}(p.folded, '\n') - 1) THEN 4
                  WHEN {position}(replace(%2$s, '\n', ' '), ?) > 0 THEN 5 ELSE 6 END, listed DESC, n.node
                LIMIT ?""".formatted(PeopleNames.matching("n.folded"), PeopleNames.lines("n.folded")),
                        row -> new NodeMatch(row.text("node"), row.count("listed"), row.count("scored")),
                        graph.id(),
                        words,
                        StoredText.key(typed),
                        typed,
                        "\n" + StoredText.folded(typed) + "\n",
                        words,
                        " " + words,
                        limit));
    }
}
