package io.hubdrift.report;

import io.hubdrift.alert.Alert;
import io.hubdrift.analysis.link.LinkMethod;
import io.hubdrift.analysis.link.LinkPredictor;
import io.hubdrift.analysis.link.NodeFeatures;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodeTieChanges;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.rank.score.Ranking;
import io.hubdrift.rank.score.Rankings;
import io.hubdrift.report.Report.Hubs;
import io.hubdrift.report.Report.RankedHub;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the entries of a report that are about single nodes: its hubs, and the extra detail of its alerts. */
final class HubFactory {
    private final SnapshotPair pair;
    private final ReportDetail detail;
    private final @Nullable ChangeExplanation explanation;
    private final @Nullable LinkPredictor predictor;
    /** A node is often a hub in two directions or three. */
    private final Map<Integer, ListedTies> listedTies = new HashMap<>();

    private record ListedTies(
            int added, int removed, List<Report.Tie> gained, List<Report.Tie> lost, List<Report.Tie> kept) {}

    HubFactory(SnapshotPair pair, ReportDetail detail, @Nullable ChangeExplanation explanation) {
        this.pair = pair;
        this.detail = detail;
        this.explanation = explanation;
        predictor = detail.likelyNext() == 0
                ? null
                : new LinkPredictor(pair.after(), LinkMethod.cheapFor(pair.after()), NodeFeatures.NONE, 0);
    }

    Hubs hubs(Rankings rankings, boolean isDiffRank) {
        return new Hubs(
                hubs(rankings, Direction.BOTH, isDiffRank),
                hubs(rankings, Direction.EMERGING, isDiffRank),
                hubs(rankings, Direction.FADING, isDiffRank));
    }

    Alert enriched(Alert alert) {
        String id = alert.node();
        if (id == null || alert.type() == Alert.Type.DRIFTING_AWAY) {
            return alert;
        }
        int node = pair.find(id);
        return alert.with(
                alert.reason()
                        + (explanation == null
                                        || alert.forecast() != null
                                        || alert.type().isAboutCore()
                                ? ""
                                : explanation.remark(alert.type(), node)),
                likelyNext(node));
    }

    /** Those that it was tied to in the baseline would be no news. */
    private @Nullable List<String> likelyNext(int node) {
        return predictor == null
                ? null
                : predictor
                        .of(node, detail.likelyNext(), other -> !pair.before().hasTie(node, other))
                        .stream()
                        .map(link -> pair.id(link.target()))
                        .toList();
    }

    private List<RankedHub> hubs(Rankings rankings, Direction direction, boolean isDiffRank) {
        Ranking ranking = rankings.in(direction);
        boolean isSampled = rankings.samples() > 0;
        List<RankedHub> hubs = new ArrayList<>();
        for (int node : ranking.top(detail.top())) {
            ListedTies ties = listedTies.computeIfAbsent(node, this::tiesOf);
            hubs.add(new RankedHub(
                    hubs.size() + 1,
                    pair.id(node),
                    ranking.score(node),
                    isSampled ? ranking.scoreLow(node) : null,
                    isSampled ? ranking.scoreHigh(node) : null,
                    isDiffRank ? ranking.deltaBetweenness(node) : null,
                    pair.before().degree(node),
                    pair.after().degree(node),
                    degree(pair.arcsBefore().in(), node),
                    degree(pair.arcsAfter().in(), node),
                    degree(pair.arcsBefore().out(), node),
                    degree(pair.arcsAfter().out(), node),
                    ties.added(),
                    ties.removed(),
                    ties.gained(),
                    ties.lost(),
                    ties.kept(),
                    explanation == null ? null : explanation.roleBefore(node),
                    explanation == null ? null : explanation.roleAfter(node),
                    explanation == null ? null : explanation.hasMoved(node),
                    direction == Direction.EMERGING ? likelyNext(node) : null));
        }
        return List.copyOf(hubs);
    }

    private @Nullable Integer degree(Adjacency oneWay, int node) {
        return pair.isDirected() ? oneWay.degree(node) : null;
    }

    private ListedTies tiesOf(int node) {
        NodeTieChanges ties = new NodeTieChanges(pair, node);
        return new ListedTies(
                ties.added(),
                ties.removed(),
                listed(ties.gained(detail.ties())),
                listed(ties.lost(detail.ties())),
                listed(ties.kept(detail.ties())));
    }

    private List<Report.Tie> listed(List<NodeTieChanges.ChangedTie> ties) {
        return ties.stream()
                .map(tie -> new Report.Tie(pair.id(tie.neighbour()), tie.before(), tie.after(), tie.way()))
                .toList();
    }
}
