package io.hubdrift.report;

import io.hubdrift.analysis.Scoring;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.Betweenness;
import io.hubdrift.rank.Direction;
import io.hubdrift.rank.RankSettings;
import io.hubdrift.rank.Ranking;
import io.hubdrift.rank.Rankings;
import io.hubdrift.report.Report.Change;
import io.hubdrift.report.Report.Extent;
import io.hubdrift.report.Report.Hub;
import io.hubdrift.report.Report.Hubs;
import io.hubdrift.report.Report.Method;
import io.hubdrift.report.Report.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Makes the report on two snapshots. The stream and {@code compare} both come through here.
 *
 * @param top how many hubs to list in each direction
 * @param tiesPerHub how many of a hub's gained, lost and kept ties to name
 */
public record Reporter(Scoring scoring, int top, int tiesPerHub) {
    public static final int USUAL_TIES_PER_HUB = 5;

    public Reporter(RankSettings settings, int top) {
        this(Scoring.diffRank(settings), top, USUAL_TIES_PER_HUB);
    }

    public RankSettings settings() {
        return scoring.settings();
    }

    /**
     * What a report is about.
     *
     * @param isFirst whether the baseline ends before the graph's first event, so that there is nothing to compare with
     */
    public record Subject(String graph, Extent baseline, Extent window, boolean isFirst) {}

    /** Ranks, telling {@code progress} what share of the work is done. */
    public Report report(Subject subject, Snapshot before, Snapshot after, DoubleConsumer progress) {
        return report(subject, before, after, Alerter.NONE, progress);
    }

    public Report report(Subject subject, Snapshot before, Snapshot after, Alerter alerter, DoubleConsumer progress) {
        SnapshotPair pair = new SnapshotPair(before, after);
        Change change = change(pair);
        Status status = subject.isFirst() ? Status.FIRST : change.isNothing() ? Status.UNCHANGED : Status.RANKED;
        Hubs hubs = Hubs.NONE;
        Scoring settled = scoring.settledFor(pair);
        Rankings rankings = subject.isFirst() ? null : settled.rank(pair, top, progress);
        if (rankings != null && status == Status.RANKED) {
            hubs = new Hubs(
                    hubs(pair, rankings, Direction.BOTH),
                    hubs(pair, rankings, Direction.EMERGING),
                    hubs(pair, rankings, Direction.FADING));
        }
        Extent window = sized(subject.window(), after);
        Extent baseline = sized(subject.baseline(), before);
        return new Report(
                Report.SCHEMA,
                subject.graph(),
                status,
                null,
                window,
                baseline,
                change,
                method(settled, rankings == null ? 0 : rankings.samples()),
                hubs,
                null,
                alerter.alerts(pair, rankings));
    }

    public Report tooLarge(Subject subject, String reason) {
        return new Report(
                Report.SCHEMA,
                subject.graph(),
                Status.TOO_LARGE,
                reason,
                subject.window(),
                subject.baseline(),
                null,
                method(scoring, 0),
                Hubs.NONE,
                null,
                List.of());
    }

    private static Method method(Scoring used, int samples) {
        return new Method(
                used.name(),
                used.difference() == null ? used.settings().lambda() : null,
                used.settings().distance(),
                samples == 0 ? Betweenness.EXACT : Betweenness.SAMPLED,
                samples == 0 ? null : samples);
    }

    private static Extent sized(Extent extent, Snapshot snapshot) {
        return new Extent(
                extent.start(),
                extent.end(),
                snapshot.nodeCount(),
                snapshot.ties().tieCount(),
                extent.events());
    }

    private static Change change(SnapshotPair pair) {
        // Arcs added, removed and reweighted: each tie is seen from both ends.
        int[] arcs = new int[3];
        int nodesAdded = 0;
        int nodesRemoved = 0;
        for (int node = 0; node < pair.nodeCount(); node++) {
            pair.forEachChange(node, (neighbour, was, is) -> arcs[was == 0 ? 0 : is == 0 ? 1 : 2]++);
            nodesAdded += pair.before().degree(node) == 0 ? 1 : 0;
            nodesRemoved += pair.after().degree(node) == 0 ? 1 : 0;
        }
        return new Change(arcs[0] / 2, arcs[1] / 2, arcs[2] / 2, nodesAdded, nodesRemoved);
    }

    private List<Hub> hubs(SnapshotPair pair, Rankings rankings, Direction direction) {
        Ranking ranking = rankings.in(direction);
        boolean isSampled = rankings.samples() > 0;
        List<Hub> hubs = new ArrayList<>();
        for (int node : ranking.top(top)) {
            Neighbourhood ties = new Neighbourhood(pair, node);
            hubs.add(new Hub(
                    hubs.size() + 1,
                    pair.id(node),
                    ranking.score(node),
                    isSampled ? ranking.scoreLow(node) : null,
                    isSampled ? ranking.scoreHigh(node) : null,
                    scoring.difference() == null ? ranking.deltaBetweenness(node) : null,
                    pair.before().degree(node),
                    pair.after().degree(node),
                    ties.added(),
                    ties.removed(),
                    ties.gained(tiesPerHub),
                    ties.lost(tiesPerHub),
                    ties.kept(tiesPerHub)));
        }
        return List.copyOf(hubs);
    }
}
