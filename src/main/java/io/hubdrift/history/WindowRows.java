package io.hubdrift.history;

import io.hubdrift.alert.Alert;
import io.hubdrift.base.TieKind;
import io.hubdrift.history.sql.Sql;
import io.hubdrift.history.sql.StoredText;
import io.hubdrift.report.CommunityChanges;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.report.scores.ChangeMap;
import io.hubdrift.report.scores.NodeScore;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Inserts and deletes the rows of one window, and keeps the counts of its graph and its nodes true. */
final class WindowRows {
    private static final List<String> SCORE_TABLES =
            List.of("hubdrift_scores", "hubdrift_map_nodes", "hubdrift_map_ties");
    private static final List<String> REPORT_TABLES = List.of(
            "hubdrift_listings",
            "hubdrift_highlights",
            "hubdrift_alerts",
            "hubdrift_outcomes",
            "hubdrift_reports",
            "hubdrift_steps",
            "hubdrift_step_nodes",
            "hubdrift_ties");

    private WindowRows() {}

    /** With {@link ScoresKept#DROPPED}, it leaves out the scores and the change map. Gives the window's number. */
    static long insert(Sql sql, long graph, HistoryEntry entry, ScoresKept kept) {
        long window = insertSummary(sql, graph, entry, kept);
        byte[] deflated = StoredText.deflated(entry.json());
        sql.update("INSERT INTO hubdrift_reports (window_id, deflated) VALUES (?, ?)", window, deflated);
        sql.update(
                "UPDATE hubdrift_graphs SET reports = reports + 1, report_bytes = report_bytes + ? WHERE id = ?",
                deflated.length,
                graph);
        insertAlerts(sql, window, entry);
        insertLists(sql, graph, window, entry);
        boolean hasRoom = kept != ScoresKept.DROPPED;
        insertNodes(sql, graph, window, entry, hasRoom ? entry.nodeScores() : List.of());
        insertMap(sql, window, hasRoom ? entry.map() : ChangeMap.EMPTY);
        return window;
    }

    /** Inserts the highlights and the outcomes of its report. */
    static void insertLists(Sql sql, long graph, long window, HistoryEntry entry) {
        sql.updateEach(
                "INSERT INTO hubdrift_highlights (window_id, list, rank, node_key) VALUES (?, ?, ?, ?)",
                entry.report().highlights().toList(),
                row -> Sql.values(window, row.list(), row.rank(), StoredText.key(row.node())));
        sql.updateEach(
                "INSERT INTO hubdrift_outcomes (window_id, alert_id, graph_id, outcome) VALUES (?, ?, ?, ?)",
                entry.outcomes(),
                rise -> Sql.values(window, rise.id(), graph, rise.outcome()));
    }

    /** Leaves the report and its alerts. */
    static void deleteScores(Sql sql, long window) {
        uncount(sql, window, "scored", "hubdrift_scores");
        SCORE_TABLES.forEach(table -> sql.update("DELETE FROM " + table + " WHERE window_id = ?", window));
        sql.update(
                "UPDATE hubdrift_windows SET scores_kept = ?, score_limit = NULL WHERE id = ?",
                ScoresKept.DROPPED,
                window);
    }

    /** One that is about to be replaced does not count as dropped. */
    static void delete(Sql sql, long window, boolean isDropped) {
        uncount(sql, window, "scored", "hubdrift_scores");
        uncount(sql, window, "listed", "hubdrift_listings");
        sql.update("""
                UPDATE hubdrift_graphs SET reports = reports - 1, dropped = dropped + ?,
                  report_bytes = report_bytes - (SELECT length(deflated) FROM hubdrift_reports WHERE window_id = ?)
                WHERE id = (SELECT graph_id FROM hubdrift_windows WHERE id = ?)""", isDropped ? 1 : 0, window, window);
        deleteWithoutCounting(sql, window);
    }

    /** For when the graph and its nodes go too. */
    static int deleteWithoutCounting(Sql sql, long window) {
        Stream.concat(SCORE_TABLES.stream(), REPORT_TABLES.stream())
                .forEach(table -> sql.update("DELETE FROM " + table + " WHERE window_id = ?", window));
        return sql.update("DELETE FROM hubdrift_windows WHERE id = ?", window);
    }

    private static void uncount(Sql sql, long window, String counter, String table) {
        String ofTheWindow = "graph_id = (SELECT graph_id FROM hubdrift_windows WHERE id = ?)"
                + " AND node_key IN (SELECT node_key FROM " + table + " WHERE window_id = ?)";
        sql.update(
                "UPDATE hubdrift_nodes SET " + counter + " = " + counter + " - 1 WHERE " + ofTheWindow, window, window);
        sql.update("DELETE FROM hubdrift_nodes WHERE scored + listed = 0 AND " + ofTheWindow, window, window);
    }

    private static long insertSummary(Sql sql, long graph, HistoryEntry entry, ScoresKept kept) {
        Report report = entry.report();
        Instant start = Objects.requireNonNull(report.window().start());
        Optional<Report.Change> change = Optional.ofNullable(report.change());
        Optional<CommunityChanges.CommunityStats> communities =
                Optional.ofNullable(report.communities()).map(CommunityChanges::after);
        return sql.number(
                """
                INSERT INTO hubdrift_windows (graph_id, start_ms, end_ms, window_start, window_end, status, tie_kind,
                  nodes, edges, events, edges_added, edges_removed, edges_reweighted, nodes_added, nodes_removed,
                  similarity, communities, modularity, leader, alerts, scores_kept, score_limit, core_size,
                    core_threshold, repeats, carried, partial, lost_offsets)
                VALUES (?, ?, ?, ?, ?,
                     ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id""",
                graph,
                start.toEpochMilli(),
                entry.end().toEpochMilli(),
                start,
                entry.end(),
                report.status(),
                Objects.requireNonNullElse(report.method().tieKind(), TieKind.UNDIRECTED),
                report.window().nodes(),
                report.window().edges(),
                report.window().events(),
                change.map(Report.Change::edgesAdded).orElse(null),
                change.map(Report.Change::edgesRemoved).orElse(null),
                change.map(Report.Change::edgesReweighted).orElse(null),
                change.map(Report.Change::nodesAdded).orElse(null),
                change.map(Report.Change::nodesRemoved).orElse(null),
                change.map(Report.Change::similarity).orElse(null),
                communities.map(CommunityChanges.CommunityStats::count).orElse(null),
                communities.map(CommunityChanges.CommunityStats::modularity).orElse(null),
                report.hubs().both().stream()
                        .findFirst()
                        .filter(hub -> hub.rank() == 1)
                        .map(Report.RankedHub::node)
                        .orElse(null),
                entry.alerts().size(),
                kept,
                kept == ScoresKept.HIGHEST
                        ? Objects.requireNonNull(entry.scores()).limit()
                        : null,
                report.core() == null ? null : report.core().size(),
                report.core() == null ? null : report.core().threshold(),
                Objects.requireNonNullElse(report.window().repeats(), 0L),
                Objects.requireNonNullElse(report.window().carried(), 0L),
                report.window().partial() == null ? 0 : 1,
                Objects.requireNonNullElse(report.window().lostOffsets(), 0L));
    }

    private static void insertAlerts(Sql sql, long window, HistoryEntry entry) {
        sql.updateEach("""
                INSERT INTO hubdrift_alerts (window_id, place, end_ms, id, type, severity, node, node_key, folded,
                  reason, chance, json, label)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""", places(entry.alerts()), place -> {
            Alert alert = entry.alerts().get(place);
            String node = alert.node();
            return Sql.values(
                    window,
                    place,
                    entry.end().toEpochMilli(),
                    alert.id(),
                    alert.type(),
                    alert.severity(),
                    node,
                    node == null ? null : StoredText.key(node),
                    node == null ? null : StoredText.folded(node),
                    alert.reason(),
                    Optional.ofNullable(alert.forecast())
                            .map(Alert.Forecast::chance)
                            .orElse(null),
                    ReportJson.write(alert),
                    labelOf(alert));
        });
    }

    /** What its reason starts with, if that is not the id. */
    static @Nullable String labelOf(Alert alert) {
        return alert.node() == null || alert.names() == null
                ? null
                : alert.names().get(alert.node());
    }

    private static void insertNodes(Sql sql, long graph, long window, HistoryEntry entry, List<NodeScore> scores) {
        // In the order of the keys, which is that of the tables.
        Map<Long, NodeScore> scored = new TreeMap<>();
        Map<Long, String> names = new TreeMap<>();
        scores.forEach(score -> scored.putIfAbsent(StoredText.key(score.node()), score));
        entry.listedNodes().forEach(node -> names.put(StoredText.key(node), node));
        Set<Long> listed = new TreeSet<>(names.keySet());
        scored.forEach((key, score) -> names.put(key, score.node()));
        long endMs = entry.end().toEpochMilli();
        sql.updateEach(
                """
                INSERT INTO hubdrift_nodes AS n (graph_id, node_key, node, folded, scored, listed, first_end_ms,
                  last_end_ms)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (graph_id, node_key) DO UPDATE SET
                  scored = n.scored + excluded.scored, listed = n.listed + excluded.listed,
                  first_end_ms = {least}(n.first_end_ms, excluded.first_end_ms),
                  last_end_ms = {greatest}(n.last_end_ms, excluded.last_end_ms)""",
                names.entrySet(),
                name -> Sql.values(
                        graph,
                        name.getKey(),
                        name.getValue(),
                        StoredText.folded(name.getValue()),
                        scored.containsKey(name.getKey()) ? 1 : 0,
                        listed.contains(name.getKey()) ? 1 : 0,
                        endMs,
                        endMs));
        sql.updateEach(
                "INSERT INTO hubdrift_listings (window_id, node_key) VALUES (?, ?)",
                listed,
                key -> Sql.values(window, key));
        sql.updateEach("""
                INSERT INTO hubdrift_scores (window_id, node_key, rank, score, emerging_score, fading_score,
                  degree_before, degree_after, edges_added, edges_removed, community, standing, in_core, usual_score)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""", scored.entrySet(), row -> {
            NodeScore node = row.getValue();
            return Sql.values(
                    window,
                    row.getKey(),
                    node.rank(),
                    node.score(),
                    node.emergingScore(),
                    node.fadingScore(),
                    node.degreeBefore(),
                    node.degreeAfter(),
                    node.edgesAdded(),
                    node.edgesRemoved(),
                    node.community(),
                    node.standing(),
                    Optional.ofNullable(node.inCore()).map(isIn -> isIn ? 1 : 0).orElse(null),
                    node.usualScore());
        });
    }

    private static void insertMap(Sql sql, long window, ChangeMap map) {
        sql.updateEach("""
                INSERT INTO hubdrift_map_nodes (window_id, place, node, hub, rank, score, degree_before, degree_after,
                  community)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)""", places(map.nodes()), place -> {
            ChangeMap.MapNode node = map.nodes().get(place);
            return Sql.values(
                    window,
                    place,
                    node.node(),
                    node.hub() ? 1 : 0,
                    node.rank(),
                    node.score(),
                    node.degreeBefore(),
                    node.degreeAfter(),
                    node.community());
        });
        sql.updateEach("""
                INSERT INTO hubdrift_map_ties (window_id, place, source, target, weight_before, weight_after)
                VALUES (?, ?, ?, ?, ?, ?)""", places(map.ties()), place -> {
            ChangeMap.MapTie tie = map.ties().get(place);
            return Sql.values(window, place, tie.source(), tie.target(), tie.weightBefore(), tie.weightAfter());
        });
    }

    private static List<Integer> places(List<?> items) {
        return IntStream.range(0, items.size()).boxed().toList();
    }
}
