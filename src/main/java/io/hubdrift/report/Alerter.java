package io.hubdrift.report;

import io.hubdrift.alert.WindowAlerts;
import io.hubdrift.alert.detect.AlertDetector;
import io.hubdrift.alert.history.AlertHistory;
import io.hubdrift.alert.history.AlertWindow;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.score.Rankings;
import org.jspecify.annotations.Nullable;

/** Gives a report its alerts. It sees every window that could be loaded, so that it can keep a history. */
@FunctionalInterface
public interface Alerter {
    Alerter NONE = pair -> rankings -> WindowAlerts.NONE;

    /** The second half of an alerter's work. */
    @FunctionalInterface
    interface AwaitingRankings {
        /** The rankings are null for a first window. */
        WindowAlerts alerts(@Nullable Rankings rankings);
    }

    /** Holds a window against its graph's history, unless the settings turn alerts off. */
    static Alerter of(AlertWindow alertWindow, AlertHistory history) {
        return alertWindow.settings().isOn() ? pair -> new AlertDetector(alertWindow, pair, history)::detect : NONE;
    }

    /** Does the work that needs no ranking. It may run on another thread, beside the ranking. */
    AwaitingRankings prepare(SnapshotPair pair);
}
