package io.hubdrift.assemble;

import io.hubdrift.graph.LargestEvents;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.report.Alerter;
import io.hubdrift.report.GroupReporter;
import io.hubdrift.report.Report;
import io.hubdrift.report.Reporter;
import io.hubdrift.report.WindowResult;
import io.hubdrift.store.ChunkPipe;
import io.hubdrift.store.GraphRegistry;
import io.hubdrift.store.StoredAlertHistory;

/**
 * The part of a {@link ReportJob} that reports on the groups of one attribute. Their graph has an alert history of its
 * own, but no events: its snapshots are made from those of the people.
 */
final class GroupJob {
    private final AssemblerSettings settings;
    private final String attribute;
    private final GraphRegistry.GraphState graph;
    private final ChunkPipe pipe = new ChunkPipe();
    private final StoredAlertHistory.WindowHistory history;

    GroupJob(
            AssemblerSettings settings,
            String attribute,
            GraphRegistry.GraphState graph,
            long index,
            StoredAlertHistory histories) {
        this.settings = settings;
        this.attribute = attribute;
        this.graph = graph;
        history = histories.forWindow(graph, index, pipe);
        pipe.enqueue(history.past());
    }

    ChunkPipe pipe() {
        return pipe;
    }

    StoredAlertHistory.WindowHistory history() {
        return history;
    }

    Reporter.ReportSubject subject(Reporter.ReportSubject ofPeople) {
        return ofPeople.groupedBy(attribute);
    }

    /** On the ranking thread. */
    WindowResult rank(
            Reporter.ReportSubject ofPeople, Snapshot before, Snapshot after, boolean isIncomplete, int threads) {
        Alerter alerter = history.alerter(new LargestEvents(), isIncomplete);
        return new GroupReporter(settings.format().people(), attribute)
                .result(
                        ofPeople,
                        before,
                        after,
                        (was, is) -> settings.ranker()
                                .rank(subject(ofPeople), was, is, alerter, settings.scores(), threads));
    }

    void commit(Report done) {
        graph.moveTo(graph.cursor().after(history.window().index()));
        history.commit(done.alerts());
    }
}
