package io.hubdrift.lab.evaluate.alert;

import io.hubdrift.alert.detect.AlertDetector;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.score.Ranking;
import java.util.function.IntToDoubleFunction;

/**
 * The simple signals that the alerts are compared with, each of which picks the active nodes with the highest value of
 * something.
 */
enum BaselineSignal {
    SCORE("emerging DiffRank score"),
    DEGREE_GAIN("gain in degree"),
    FIRST_TIES("ties never seen before"),
    OWN_SCORE("DiffRank against own last 8"),
    OWN_SCORE_AND_TIES("that, plus first-time ties"),
    /** All are equal, and draws are broken by lot. */
    RANDOM("random active node");

    private final String title;

    BaselineSignal(String title) {
        this.title = title;
    }

    IntToDoubleFunction values(SnapshotPair pair, Ranking emerging, AlertDetector detector, NodeActivity past) {
        IntToDoubleFunction ownScore = node -> past.standardised(
                pair.id(node), emerging.score(node), NodeActivity.NodeWindow::score, 1.0 / pair.nodeCount());
        return switch (this) {
            case SCORE -> emerging::score;
            case DEGREE_GAIN ->
                node -> pair.after().degree(node) - pair.before().degree(node);
            case FIRST_TIES -> detector::firstTimePartners;
            case OWN_SCORE -> ownScore;
            case OWN_SCORE_AND_TIES ->
                node -> ownScore.applyAsDouble(node)
                        + past.standardised(
                                pair.id(node), detector.firstTimePartners(node), NodeActivity.NodeWindow::firstTies, 1);
            case RANDOM -> node -> 0;
        };
    }

    @Override
    public String toString() {
        return title;
    }
}
