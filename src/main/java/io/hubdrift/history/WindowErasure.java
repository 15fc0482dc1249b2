package io.hubdrift.history;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hubdrift.alert.Alert;
import io.hubdrift.history.sql.Sql;
import io.hubdrift.history.sql.SqlRow;
import io.hubdrift.history.sql.StoredText;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.report.render.RedactedJson;
import io.hubdrift.report.render.ReportJson;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the erased in the rows of one window, and takes them out. */
final class WindowErasure {
    /** All who have rows in a window. It takes the window five times. */
    private static final String NODES = """
            SELECT n.node FROM hubdrift_windows w JOIN hubdrift_nodes n ON n.graph_id = w.graph_id
            WHERE w.id = ? AND n.node_key IN (SELECT node_key FROM hubdrift_scores WHERE window_id = ?
              UNION ALL SELECT node_key FROM hubdrift_listings WHERE window_id = ?)
            UNION ALL SELECT node FROM hubdrift_map_nodes WHERE window_id = ?
            UNION ALL SELECT node FROM hubdrift_step_nodes WHERE window_id = ?""";

    private final Sql sql;
    private final long window;
    private final ErasedIds erased;
    private final byte[] json;
    private final byte[] redacted;
    private final boolean isOfGroups;

    /** Those of the erased that have rows here. */
    private final List<String> nodes;

    private final List<AlertRow> alerts;

    /** An alert as it is stored, and what is left of it. */
    @SuppressWarnings("ArrayRecordComponent") // They are compared as arrays.
    private record AlertRow(int place, byte[] json, byte @Nullable [] redacted) {}

    WindowErasure(Sql sql, long window, ErasedIds erased) {
        this.sql = sql;
        this.window = window;
        this.erased = erased;
        // Another instance may have dropped the window for its age.
        json = sql.first(
                        "SELECT deflated FROM hubdrift_reports WHERE window_id = ?",
                        row -> StoredText.inflated(row.bytes("deflated")),
                        window)
                .orElse("{}".getBytes(StandardCharsets.UTF_8));
        redacted = RedactedJson.ofReport(json, erased);
        isOfGroups = ReportJson.readValue(json, ObjectNode.class).has("grouping");
        nodes = sql.list(NODES, row -> row.text("node"), window, window, window, window, window).stream()
                .filter(erased.among(isOfGroups))
                .distinct()
                .toList();
        alerts = sql.list("SELECT place, json FROM hubdrift_alerts WHERE window_id = ?", this::alertOf, window).stream()
                .filter(alert -> !Arrays.equals(alert.json(), alert.redacted()))
                .toList();
    }

    /** A group that has a person's id for its name does not show that there is such a person. */
    boolean hasPeople() {
        return !isOfGroups && hasAny();
    }

    /** Call it in a transaction. Says whether there was anything to do. */
    boolean run() {
        if (!hasAny()) {
            return false;
        }
        replaceReport();
        alerts.forEach(this::replace);
        nodes.forEach(this::delete);
        sql.update(
                "UPDATE hubdrift_windows SET alerts = (SELECT count(*) FROM hubdrift_alerts WHERE window_id = ?)"
                        + " WHERE id = ?",
                window,
                window);
        sql.update("""
                UPDATE hubdrift_steps SET ties = (SELECT count(*) FROM hubdrift_ties WHERE window_id = ?)
                WHERE window_id = ? AND ties_kept = 'all'""", window, window);
        return true;
    }

    private boolean hasAny() {
        return !nodes.isEmpty() || !alerts.isEmpty() || !Arrays.equals(json, redacted);
    }

    private AlertRow alertOf(SqlRow row) throws SQLException {
        byte[] stored = row.bytes("json");
        return new AlertRow(
                row.count("place"),
                stored,
                RedactedJson.ofAlert(stored, erased, isOfGroups).orElse(null));
    }

    private void replaceReport() {
        long graph = sql.number("SELECT graph_id FROM hubdrift_windows WHERE id = ?", window);
        byte[] deflated = StoredText.deflated(redacted);
        sql.update(
                "UPDATE hubdrift_graphs SET report_bytes = report_bytes + ? WHERE id = ?",
                deflated.length
                        - sql.number("SELECT length(deflated) FROM hubdrift_reports WHERE window_id = ?", window),
                graph);
        sql.update("UPDATE hubdrift_reports SET deflated = ? WHERE window_id = ?", deflated, window);
        sql.update("DELETE FROM hubdrift_highlights WHERE window_id = ?", window);
        sql.update("DELETE FROM hubdrift_outcomes WHERE window_id = ?", window);
        WindowRows.insertLists(sql, graph, window, HistoryEntry.ofReport(redacted));
    }

    private void replace(AlertRow alert) {
        byte[] left = alert.redacted();
        if (left == null) {
            sql.update("DELETE FROM hubdrift_alerts WHERE window_id = ? AND place = ?", window, alert.place());
            return;
        }
        Alert parsed = ReportJson.readValue(left, Alert.class);
        sql.update(
                "UPDATE hubdrift_alerts SET json = ?, reason = ?, label = ? WHERE window_id = ? AND place = ?",
                left,
                parsed.reason(),
                WindowRows.labelOf(parsed),
                window,
                alert.place());
    }

    private void delete(String node) {
        long key = StoredText.key(node);
        String ofNode = " WHERE window_id = ? AND node_key = ?";
        String inGraph = " WHERE graph_id = (SELECT graph_id FROM hubdrift_windows WHERE id = ?) AND node_key = ?";
        sql.update(
                "UPDATE hubdrift_nodes SET scored = scored - ?, listed = listed - ?" + inGraph,
                sql.update("DELETE FROM hubdrift_scores" + ofNode, window, key),
                sql.update("DELETE FROM hubdrift_listings" + ofNode, window, key),
                window,
                key);
        sql.update("DELETE FROM hubdrift_nodes" + inGraph + " AND scored <= 0 AND listed <= 0", window, key);
        for (String end : List.of("source", "target")) {
            sql.update("DELETE FROM hubdrift_map_ties WHERE window_id = ? AND " + end + " = ?", window, node);
            sql.update(
                    "DELETE FROM hubdrift_ties WHERE window_id = ? AND " + end
                            + " IN (SELECT place FROM hubdrift_step_nodes" + ofNode + ")",
                    window,
                    window,
                    key);
        }
        sql.update("DELETE FROM hubdrift_step_nodes" + ofNode, window, key);
        sql.update("DELETE FROM hubdrift_map_nodes WHERE window_id = ? AND node = ?", window, node);
        sql.update("UPDATE hubdrift_windows SET leader = NULL WHERE id = ? AND leader = ?", window, node);
    }
}
