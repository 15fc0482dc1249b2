package io.hubdrift.cli.stream;

import io.hubdrift.people.People;
import io.hubdrift.report.Report;
import io.hubdrift.window.ExpectedWindows;
import io.hubdrift.window.TimeSteps;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * Tracks which of the reports of a replayed file have yet to arrive. Knowing them tells when a replay is over, and lets
 * reports be printed in one order, by window and then by graph, however the graphs race.
 */
final class ExpectedReports {
    private final TimeSteps steps;
    private final NavigableSet<Due> due =
            new TreeSet<>(Comparator.comparingLong(Due::index).thenComparing(Due::graph));
    private final Map<Due, Runnable> early = new HashMap<>();
    private final int total;

    /** One window of one graph. */
    private record Due(long index, String graph) {}

    ExpectedReports(ExpectedWindows expectedWindows, TimeSteps steps, People people) {
        this.steps = steps;
        expectedWindows.forEachReport(
                (graph, index) -> people.reportedGraphs(graph).forEach(each -> due.add(new Due(index, each))));
        total = due.size();
    }

    boolean isDone() {
        return due.isEmpty();
    }

    double shareDone() {
        return 1 - (double) due.size() / total;
    }

    /** Takes a report, and does something about it when its turn has come. */
    void take(Report report, Runnable action) {
        Instant end = Objects.requireNonNull(report.window().end());
        Due key = new Due(steps.indexOf(end.toEpochMilli() - 1), report.graph());
        // A day that a zone has skipped ends when the one before it does.
        while (steps.endMs(key.index()) == end.toEpochMilli() && (!due.contains(key) || early.containsKey(key))) {
            key = new Due(key.index() + 1, key.graph());
        }
        if (steps.endMs(key.index()) != end.toEpochMilli()) {
            throw new IllegalStateException("the report on " + report.graph() + " up to " + end + " was not due");
        }
        early.put(key, action);
        while (!due.isEmpty() && early.containsKey(due.first())) {
            Objects.requireNonNull(early.remove(due.pollFirst())).run();
        }
    }
}
