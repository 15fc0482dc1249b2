package io.hubdrift.history.read;

import io.hubdrift.alert.Alert;
import io.hubdrift.history.read.AlertPage.Cursor;
import io.hubdrift.history.read.AlertPage.JudgedAlert;
import io.hubdrift.history.sql.Sql;
import io.hubdrift.history.sql.SqlRow;
import io.hubdrift.history.sql.StoredText;
import io.hubdrift.report.render.ReportJson;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A choice of alerts. A part that is null lets all through.
 *
 * @param node any id or alias of one person
 * @param nodePart what the node's id, name or aliases must hold, whatever the case and accents
 * @param outcome which only a rise has
 * @param verdict {@link #NO_VERDICT} for the alerts that have none
 * @param windows its limit is the size of a page
 */
public record AlertFilter(
        @Nullable String graph,
        @Nullable String node,
        @Nullable String nodePart,
        @Nullable String type,
        @Nullable String severity,
        @Nullable String outcome,
        @Nullable String verdict,
        WindowFilter windows) {
    public static final String NO_VERDICT = "none";

    private static final String TABLES = """
             FROM hubdrift_alerts l
            JOIN hubdrift_windows w ON w.id = l.window_id JOIN hubdrift_graphs g ON g.id = w.graph_id
            LEFT JOIN hubdrift_outcomes o ON o.graph_id = g.id AND o.alert_id = l.id
            LEFT JOIN hubdrift_people p ON p.application_id = g.application_id AND p.node_key = l.node_key
            LEFT JOIN hubdrift_verdicts v ON v.application_id = g.application_id AND v.alert_id = l.id
            """;

    /** How many alerts of a type there are, and how many have each verdict. The components are the JSON fields. */
    public record VerdictCounts(String type, long alerts, long useful, long notUseful, long seen) {}

    /** The conditions of a query so far, and their values. */
    private static final class AlertQuery {
        private final List<String> conditions = new ArrayList<>();
        private final List<Object> values = new ArrayList<>();

        AlertQuery(ApplicationHistory history) {
            where(ApplicationHistory.OWN_GRAPHS, history.generation());
        }

        AlertQuery where(String condition, Object... more) {
            conditions.add(condition);
            values.addAll(List.of(more));
            return this;
        }

        <T> List<T> select(Sql sql, String columns, String ending, SqlRow.Mapper<T> mapper) {
            return sql.list(
                    "SELECT " + columns + TABLES + "WHERE " + String.join(" AND ", conditions) + " " + ending,
                    mapper,
                    values.toArray());
        }
    }

    /** The alert with an id, if the history has it. */
    public static Optional<Alert> find(ApplicationHistory history, String id) {
        AlertQuery query = new AlertQuery(history).where("l.id = ?", id);
        return history.database().read(sql -> query.select(sql, "l.json, o.outcome", "", AlertFilter::alertOf)).stream()
                .findFirst();
    }

    /** The page that starts at a cursor, or else at the newest alert. */
    public AlertPage page(ApplicationHistory history, @Nullable Cursor start) {
        return history.database().read(sql -> {
            AlertQuery query = query(sql, history);
            long total = query.select(sql, "count(*) AS total", "", row -> row.number("total"))
                    .get(0);
            if (start != null) {
                query.where("l.end_ms <= ?", start.endMs())
                        .where(
                                "(l.end_ms < ? OR g.graph < ? OR (g.graph = ? AND l.place >= ?))",
                                start.endMs(),
                                start.graph(),
                                start.graph(),
                                start.place());
            }
            List<Map.Entry<Cursor, JudgedAlert>> rows = query.select(
                    sql,
                    "l.end_ms, l.place, g.graph, l.json, o.outcome, v.verdict, v.note",
                    "ORDER BY l.end_ms DESC, g.graph DESC, l.place LIMIT " + (windows.limit() + 1L),
                    row -> Map.entry(
                            new Cursor(row.number("end_ms"), row.count("place"), row.text("graph")),
                            new JudgedAlert(alertOf(row), row.optionalText("verdict"), row.optionalText("note"))));
            return new AlertPage(
                    rows.stream()
                            .limit(windows.limit())
                            .map(Map.Entry::getValue)
                            .toList(),
                    total,
                    rows.size() > windows.limit() ? rows.get(windows.limit()).getKey() : null);
        });
    }

    /** The ids of all the alerts that pass, whatever the limit. */
    public Set<String> ids(ApplicationHistory history) {
        return new HashSet<>(history.database()
                .read(sql -> query(sql, history).select(sql, "l.id", "", row -> row.text("id"))));
    }

    /** Of the alerts that pass, for each type that has any. */
    public List<VerdictCounts> verdictsByType(ApplicationHistory history) {
        return history.database()
                .read(sql -> query(sql, history)
                        .select(
                                sql,
                                """
                        l.type, count(*) AS alerts, count(*) FILTER (WHERE v.verdict = 'useful') AS useful,
                        count(*) FILTER (WHERE v.verdict = 'not-useful') AS not_useful,
                        count(*) FILTER (WHERE v.verdict = 'seen') AS seen""",
                                "GROUP BY l.type ORDER BY l.type",
                                row -> new VerdictCounts(
                                        row.text("type"),
                                        row.number("alerts"),
                                        row.number("useful"),
                                        row.number("not_useful"),
                                        row.number("seen"))));
    }

    /** The alert of a row that has its JSON and its outcome. A rise without one is open. */
    static Alert alertOf(SqlRow row) throws SQLException {
        Alert alert = ReportJson.readValue(row.bytes("json"), Alert.class);
        String outcome = row.optionalText("outcome");
        return alert.forecast() == null
                ? alert
                : alert.with(
                        outcome == null ? Alert.Outcome.OPEN : Alert.Outcome.valueOf(outcome.toUpperCase(Locale.ROOT)));
    }

    private AlertQuery query(Sql sql, ApplicationHistory history) {
        AlertQuery query = new AlertQuery(history).where("l.end_ms BETWEEN ? AND ?", windows.fromMs(), windows.toMs());
        if (graph != null) {
            query.where("g.graph_key = ?", StoredText.key(graph));
        }
        if (node != null) {
            Object[] keys = idsOf(node, sql, history).map(StoredText::key).toArray();
            query.where("l.node_key IN (" + String.join(", ", Collections.nCopies(keys.length, "?")) + ")", keys);
        }
        if (nodePart != null) {
            query.where(PeopleNames.matching("l.folded"), StoredText.folded(nodePart.strip()));
        }
        if (type != null) {
            query.where("l.type = ?", type);
        }
        if (severity != null) {
            query.where("l.severity = ?", severity);
        }
        if (outcome != null) {
            query.where("l.chance IS NOT NULL AND coalesce(o.outcome, 'open') = ?", outcome);
        }
        if (verdict != null) {
            query.where("coalesce(v.verdict, ?) = ?", NO_VERDICT, verdict);
        }
        return query;
    }

    /** An alert from before the directory knew an alias is still under that alias. */
    private static Stream<String> idsOf(String node, Sql sql, ApplicationHistory history) {
        String ofAnId = " FROM hubdrift_people g WHERE node_key = ? AND " + ApplicationHistory.OWN_GRAPHS;
        String person = sql.first(
                        "SELECT coalesce(person, node) AS person" + ofAnId,
                        row -> row.text("person"),
                        StoredText.key(node),
                        history.generation())
                .orElse(node);
        Optional<String> aliases = sql.first(
                "SELECT aliases" + ofAnId + " AND aliases IS NOT NULL",
                row -> row.text("aliases"),
                StoredText.key(person),
                history.generation());
        return Stream.concat(Stream.of(node, person), aliases.stream().flatMap(all -> Stream.of(all.split("\\|", -1))));
    }
}
