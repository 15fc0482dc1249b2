package io.hubdrift.history.read;

import java.util.List;
import java.util.Locale;

/** What can be exported. As a table, each is the rows of a view, with its columns. */
public enum ExportKind {
    SCORES(
            "node_scores",
            "node, rank, score, emerging_score, fading_score, degree_before, degree_after, edges_added,"
                    + " edges_removed, community, standing, in_core, usual_score, name",
            "rank IS NULL, rank, node"),
    ALERTS("alerts", "id, type, severity, node, reason, chance, outcome, name, verdict, note", "type, node, id"),
    WINDOWS(
            "windows",
            "window_start, status, nodes, edges, events, edges_added, edges_removed, edges_reweighted, nodes_added,"
                    + " nodes_removed, similarity, communities, modularity, leader, alerts, tie_kind,"
                    + " scores_kept, score_limit, core_size, core_threshold, late_events, repeats, carried,"
                    + " partial, lost_offsets",
            "status"),
    MAPS("tie_changes", "source, target, weight_before, weight_after", "source, target"),
    TIES("ties", "step_end, source, target, weight, removed, event_ids", "source, target");

    private final String view;
    private final String columns;
    private final String order;

    ExportKind(String view, String columns, String order) {
        this.view = view;
        this.columns = "application, graph, " + (view.equals("ties") ? "step_start, " : "window_end, ") + columns;
        this.order = order;
    }

    List<String> columns() {
        return List.of(columns.split(", "));
    }

    boolean hasNodes() {
        return this == SCORES || this == ALERTS || this == TIES;
    }

    /** Takes the generation, the graph and the window's end, and then the node if there is to be one. */
    String queryOfAWindow(boolean isOfOneNode) {
        return "SELECT * FROM " + view
                + " WHERE application = (SELECT application FROM hubdrift_applications WHERE generation = ?)"
                + (this == TIES ? " AND graph = ? AND step_end = ?" : " AND graph = ? AND window_end = ?")
                + (!isOfOneNode ? "" : this == TIES ? " AND ? IN (source, target)" : " AND node = ?") + " ORDER BY "
                + order;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
