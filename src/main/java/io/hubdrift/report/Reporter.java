package io.hubdrift.report;

import io.hubdrift.alert.RisingNode;
import io.hubdrift.alert.WindowAlerts;
import io.hubdrift.analysis.centrality.RankingMethod;
import io.hubdrift.base.BackgroundTask;
import io.hubdrift.base.TieKind;
import io.hubdrift.event.Event;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.graph.Way;
import io.hubdrift.people.People;
import io.hubdrift.rank.BetweennessMode;
import io.hubdrift.rank.RankSettings;
import io.hubdrift.rank.score.Rankings;
import io.hubdrift.report.Report.Change;
import io.hubdrift.report.Report.Extent;
import io.hubdrift.report.Report.Hubs;
import io.hubdrift.report.Report.MethodInfo;
import io.hubdrift.report.Report.Status;
import io.hubdrift.report.scores.NodeScorer;
import io.hubdrift.report.scores.ScoreSettings;
import io.hubdrift.standing.Standings;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Ranks two snapshots, explains the change, and makes their {@link Report}. The stream and {@code compare} both come
 * through here.
 */
public record Reporter(RankingMethod scoring, ReportDetail detail) {
    /** A larger window prepares its alerts after the ranking, so that the two do not need their heap at once. */
    private static final int MAX_TIES_FOR_ALERTS_BESIDE = 250_000;

    /** So does a smaller one, as starting a thread would take longer than it saves. */
    private static final int MIN_TIES_FOR_ALERTS_BESIDE = 2000;

    /** DiffRank, with so many hubs in each direction. */
    public Reporter(RankSettings settings, int top) {
        this(RankingMethod.diffRank(settings), ReportDetail.DEFAULT.withTop(top));
    }

    public RankSettings settings() {
        return scoring.settings();
    }

    public Reporter withThreads(int threads) {
        return new Reporter(
                new RankingMethod(settings().withThreads(threads), scoring.difference(), scoring.choosesLambda()),
                detail);
    }

    /**
     * What a report is about.
     *
     * @param isFirst whether the baseline ends before the graph's first event, so that there is nothing to compare with
     */
    public record ReportSubject(String graph, Extent baseline, Extent window, boolean isFirst) {
        public static final ReportSubject TIMELESS =
                new ReportSubject(Event.DEFAULT_GRAPH, Extent.TIMELESS, Extent.TIMELESS, false);

        /** Of the groups of this graph's nodes, by an attribute. */
        public ReportSubject groupedBy(String attribute) {
            return new ReportSubject(People.groupGraph(graph, attribute), baseline, window, isFirst);
        }

        /** With what is known to be missing from the window, and from the baseline. */
        public ReportSubject missing(boolean isPartial, long offsets, long baselineOffsets) {
            return new ReportSubject(
                    graph, baseline.missing(false, baselineOffsets), window.missing(isPartial, offsets), isFirst);
        }
    }

    /** Of two graphs without times. */
    public Report compare(Snapshot before, Snapshot after, DoubleConsumer progress) {
        return report(ReportSubject.TIMELESS, before, after, progress);
    }

    /** Ranks, telling {@code progress} what share of the work is done. */
    public Report report(ReportSubject subject, Snapshot before, Snapshot after, DoubleConsumer progress) {
        return report(subject, before, after, Alerter.NONE, progress);
    }

    public Report report(
            ReportSubject subject, Snapshot before, Snapshot after, Alerter alerter, DoubleConsumer progress) {
        return result(subject, before, after, alerter, ScoreSettings.OFF, progress)
                .report();
    }

    /** The same report, and the scores of the nodes beside it. */
    public WindowResult result(
            ReportSubject subject,
            Snapshot before,
            Snapshot after,
            Alerter alerter,
            ScoreSettings scores,
            DoubleConsumer progress) {
        SnapshotPair pair = new SnapshotPair(before, after);
        Status status = subject.isFirst() ? Status.FIRST : pair.hasChange() ? Status.RANKED : Status.UNCHANGED;
        RankingMethod settled = scoring.withLambdaFor(pair);
        boolean isBeside = !alerter.equals(Alerter.NONE)
                && settings().threads() > 1
                && after.ties().tieCount() >= MIN_TIES_FOR_ALERTS_BESIDE
                && after.ties().tieCount() <= MAX_TIES_FOR_ALERTS_BESIDE;
        Rankings rankings;
        ChangeExplanation explanation;
        WindowAlerts alerts;
        try (BackgroundTask<Alerter.AwaitingRankings> beside =
                isBeside ? new BackgroundTask<>("hubdrift-alerts", () -> alerter.prepare(pair)) : null) {
            rankings = subject.isFirst() ? null : settled.rank(pair, detail.top(), progress);
            explanation =
                    detail.explains() ? new ChangeExplanation(pair, settings().threads()) : null;
            alerts = (beside == null ? alerter.prepare(pair) : beside.result()).alerts(rankings);
        }
        Standings standings = alerts.standings();
        List<RisingNode> rising = alerts.rising();
        HubFactory writer = new HubFactory(pair, detail, explanation);
        Report report = new Report(
                Report.SCHEMA,
                subject.graph(),
                status,
                null,
                sized(subject.window(), after),
                sized(subject.baseline(), before),
                change(pair, explanation == null ? null : explanation.similarity()),
                explanation == null ? null : explanation.communities(),
                method(settled, rankings == null ? 0 : rankings.samples(), after.kind()),
                standings == null ? null : standings.core(detail.top()),
                standings == null ? null : standings.unusual(detail.top()),
                rising == null ? null : Report.first(detail.top(), rising),
                standings == null ? null : standings.declining(detail.top()),
                rankings == null ? Hubs.NONE : writer.hubs(rankings, settled.difference() == null),
                null,
                alerts.alerts().stream().map(writer::enriched).toList(),
                alerts.outcomes().isEmpty() ? null : alerts.outcomes(),
                null,
                null);
        if (scores.maxNodes() == 0) {
            return new WindowResult(report, null);
        }
        NodeScorer scorer =
                new NodeScorer(pair, rankings, standings, explanation == null ? null : explanation.laterCommunities());
        return new WindowResult(
                report,
                scorer.scores(scores, report.alerts(), report.highlights().map(Highlight::node)));
    }

    /** The report on a window that is too large, or whose ranking has failed. */
    public Report unranked(ReportSubject subject, TieKind kind, Status status, String reason) {
        return new Report(
                Report.SCHEMA,
                subject.graph(),
                status,
                reason,
                subject.window(),
                subject.baseline(),
                null,
                null,
                method(scoring, 0, kind),
                null,
                null,
                null,
                null,
                Hubs.NONE,
                null,
                List.of(),
                null,
                null,
                null);
    }

    private static MethodInfo method(RankingMethod used, int samples, TieKind kind) {
        return new MethodInfo(
                used.name(),
                used.difference() == null ? used.settings().lambda() : null,
                used.settings().distance(),
                samples == 0 ? BetweennessMode.EXACT : BetweennessMode.SAMPLED,
                samples == 0 ? null : samples,
                kind == TieKind.UNDIRECTED ? null : kind);
    }

    private static Extent sized(Extent extent, Snapshot snapshot) {
        return extent.sized(snapshot.nodeCount(), snapshot.arcs().tieCount());
    }

    private static Change change(SnapshotPair pair, @Nullable Double similarity) {
        // Arcs added, removed and reweighted: an undirected tie is seen from both ends.
        int[] arcs = new int[3];
        int nodesAdded = 0;
        int nodesRemoved = 0;
        for (int node = 0; node < pair.nodeCount(); node++) {
            pair.forEachChangedArc(node, Way.OUT, (neighbour, was, is) -> arcs[was == 0 ? 0 : is == 0 ? 1 : 2]++);
            nodesAdded += pair.before().degree(node) == 0 ? 1 : 0;
            nodesRemoved += pair.after().degree(node) == 0 ? 1 : 0;
        }
        int ends = pair.isDirected() ? 1 : 2;
        return new Change(arcs[0] / ends, arcs[1] / ends, arcs[2] / ends, nodesAdded, nodesRemoved, similarity);
    }
}
