package io.hubdrift.history.read;

import io.hubdrift.base.TieKind;
import io.hubdrift.history.ScoresKept;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.HistoryException;
import io.hubdrift.history.sql.Sql;
import io.hubdrift.history.sql.StoredText;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.report.scores.ChangeMap;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The windows of one graph in the history: their summaries, their reports and their change maps. */
public record GraphHistory(ApplicationHistory application, long id, String name) {
    /** A window's summary, and the number of its rows. */
    public record StoredWindow(long id, boolean isDirected, ReportSummary summary) {
        public long endMs() {
            return Objects.requireNonNull(summary.window().end()).toEpochMilli();
        }
    }

    /**
     * The change map of a window. The components are the JSON fields.
     *
     * @param scoresKept tells why a map is empty
     */
    public record WindowMap(
            String graph,
            Report.Extent window,
            boolean directed,
            ScoresKept scoresKept,
            List<ChangeMap.MapNode> nodes,
            List<ChangeMap.MapTie> ties) {}

    public Database database() {
        return application.database();
    }

    /** Oldest first. */
    public List<StoredWindow> windows(WindowFilter filter) {
        List<StoredWindow> windows = database()
                .read(sql -> sql.list(
                        "SELECT * FROM " + windowsIn(sql)
                                + " WHERE graph_id = ? AND end_ms BETWEEN ? AND ? ORDER BY end_ms DESC LIMIT ?",
                        row -> new StoredWindow(
                                row.number("id"),
                                row.text("tie_kind").equals(TieKind.DIRECTED.toString()),
                                ReportSummary.of(row)),
                        id,
                        filter.fromMs(),
                        filter.toMs(),
                        filter.limit()));
        Collections.reverse(windows);
        return windows;
    }

    /** The same, but it throws if the graph has gone since it was looked up, as after a reset. */
    public List<StoredWindow> confirmedWindows(WindowFilter filter) {
        List<StoredWindow> windows = windows(filter);
        if (windows.isEmpty() && application.graph(name).isEmpty()) {
            throw droppedMeanwhile();
        }
        return windows;
    }

    /** Throws if a window or its scores have been dropped since it was listed. */
    void confirm(StoredWindow window) {
        if (windows(new WindowFilter(window.endMs(), window.endMs(), 1)).stream()
                .noneMatch(now -> now.summary().scoresKept() == window.summary().scoresKept())) {
            throw droppedMeanwhile();
        }
    }

    public static HistoryException droppedMeanwhile() {
        return new HistoryException("part of the history was dropped while it was being read; ask again");
    }

    private static String windowsIn(Sql sql) {
        return ApplicationHistory.isUpgraded(sql) ? "hubdrift_marked_windows" : "hubdrift_windows";
    }

    /** As it is in the topic. Nothing if the window has been dropped since it was listed. */
    public Optional<byte[]> report(long window) {
        return database()
                .read(sql -> sql.first(
                        "SELECT deflated FROM hubdrift_reports WHERE window_id = ?",
                        row -> row.bytes("deflated"),
                        window))
                .map(StoredText::inflated);
    }

    /** Whether its nodes are the groups of another graph's. */
    public boolean isOfGroups() {
        return name.contains("/")
                && windows(new WindowFilter(Long.MIN_VALUE, Long.MAX_VALUE, 1)).stream()
                        .flatMap(window -> report(window.id()).stream())
                        .anyMatch(json -> ReportJson.read(json).grouping() != null);
    }

    public WindowMap map(StoredWindow window) {
        return database()
                .read(sql -> new WindowMap(
                        name,
                        window.summary().window(),
                        window.isDirected(),
                        window.summary().scoresKept(),
                        sql.list(
                                "SELECT * FROM hubdrift_map_nodes WHERE window_id = ? ORDER BY place",
                                row -> new ChangeMap.MapNode(
                                        row.text("node"),
                                        row.count("hub") == 1,
                                        row.optionalCount("rank"),
                                        row.optionalDecimal("score"),
                                        row.count("degree_before"),
                                        row.count("degree_after"),
                                        row.optionalCount("community")),
                                window.id()),
                        sql.list(
                                "SELECT * FROM hubdrift_map_ties WHERE window_id = ? ORDER BY place",
                                row -> new ChangeMap.MapTie(
                                        row.text("source"),
                                        row.text("target"),
                                        row.decimal("weight_before"),
                                        row.decimal("weight_after")),
                                window.id())));
    }

    /** The least number of ranks that any window was cut to; 0 if none was. */
    public long scoreLimit() {
        return database()
                .read(sql -> sql.number("SELECT min(score_limit) FROM hubdrift_windows WHERE graph_id = ?", id));
    }
}
