package io.hubdrift.assemble;

import io.hubdrift.people.Directory;
import io.hubdrift.people.People;
import io.hubdrift.report.Report;
import io.hubdrift.report.WindowResult;
import io.hubdrift.report.render.NamedJson;
import io.hubdrift.report.scores.NodeScore;
import io.hubdrift.report.scores.WindowScores;
import io.hubdrift.store.GraphRegistry;
import io.hubdrift.store.StoredNames;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Gives a window's report the names of its people: from the directory, or else from the graph's events. */
record ResultNames(People people, StoredNames stored) {
    /**
     * So many of a window's highest ranks have the names from their events sent to the history. Each is a read of the
     * store.
     */
    private static final int MAX_SCORES = 10_000;

    WindowResult named(GraphRegistry.GraphState graph, WindowResult result) {
        Directory directory = people.published();
        if (directory.isEmpty() && !stored.hasAny(graph)) {
            return result;
        }
        long endMs = Objects.requireNonNull(result.report().window().end()).toEpochMilli();
        Map<String, String> fromEvents = new TreeMap<>();
        Report report = NamedJson.named(result.report(), NamedJson.LabelSource.of(id -> {
            String given = fromEvents.computeIfAbsent(id, unknown -> stored.nameOf(graph, id, endMs));
            String label = directory.labelOf(id);
            return label == null ? given : label;
        }));
        WindowScores scores = result.scores();
        if (scores == null) {
            return new WindowResult(report, null);
        }
        if (result.report().grouping() == null) {
            scores.nodes().stream()
                    .limit(MAX_SCORES)
                    .map(NodeScore::node)
                    .forEach(id -> fromEvents.computeIfAbsent(id, unknown -> stored.nameOf(graph, id, endMs)));
        }
        return new WindowResult(report, scores.with(fromEvents));
    }
}
