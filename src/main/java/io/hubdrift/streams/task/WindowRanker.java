package io.hubdrift.streams.task;

import io.hubdrift.graph.Snapshot;
import io.hubdrift.report.Alerter;
import io.hubdrift.report.Report;
import io.hubdrift.report.Reporter;

/**
 * The function that the ranking pool calls to turn two snapshots into a report. It must stop soon after its thread is
 * interrupted.
 */
@FunctionalInterface
public interface WindowRanker {
    /** Ranks on at most so many threads. */
    Report rank(Reporter.ReportSubject subject, Snapshot before, Snapshot after, Alerter alerter, int threads);

    static WindowRanker of(Reporter reporter) {
        return (subject, before, after, alerter, threads) ->
                reporter.withThreads(threads).report(subject, before, after, alerter, done -> {});
    }
}
