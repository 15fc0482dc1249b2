package io.hubdrift.alert.detect;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.AlertSettings;
import io.hubdrift.alert.history.AlertHistory;
import io.hubdrift.alert.history.AlertWindow;
import io.hubdrift.alert.history.Cooldowns;
import io.hubdrift.alert.history.FirstTimeTies;
import io.hubdrift.alert.history.PastWindows;
import io.hubdrift.alert.history.WindowTrace;
import io.hubdrift.alert.rule.AlertContext;
import io.hubdrift.alert.rule.AlertRule;
import io.hubdrift.alert.rule.AlertRules;
import io.hubdrift.alert.rule.Finding;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.score.Rankings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the alert rules on one window of a graph, and adds that window to the graph's alert history. Nothing here is
 * random.
 */
public final class AlertDetector {
    /** How many of the nodes with the most partners count as hubs. */
    private static final int HUBS = 100;

    private final AlertWindow alertWindow;
    private final AlertSettings settings;
    private final SnapshotPair pair;
    private final @Nullable Rankings rankings;
    private final BitSet ignored = new BitSet();
    private final AlertHistory history;
    private final PastWindows past;
    private final FirstTimeTies firstTies;
    private final WindowTrace.WindowSummary now;

    /**
     * Recalls the past.
     *
     * @param rankings null if there was nothing to compare the window with
     */
    public AlertDetector(
            AlertWindow alertWindow, SnapshotPair pair, @Nullable Rankings rankings, AlertHistory history) {
        this.history = history;
        this.alertWindow = alertWindow;
        this.pair = pair;
        this.rankings = rankings;
        settings = alertWindow.settings();
        nodes().filter(node -> settings.ignore().contains(pair.id(node))).forEach(ignored::set);
        past = new PastWindows(alertWindow, pair);
        history.replay(past);
        firstTies = new FirstTimeTies(alertWindow, pair, past, ignored);
        now = new WindowTrace.WindowSummary(
                alertWindow.index(),
                (int) nodes().filter(node -> pair.after().degree(node) > 0).count(),
                pair.after().tieCount(),
                firstTies.totalOccasions(),
                rankings == null ? -1 : turnover());
    }

    /** Gives the window's alerts, and adds the window to the history. Call it once. */
    public List<Alert> detect() {
        List<Alert> alerts =
                rankings == null ? List.of() : alerts(new AlertContext(settings, pair, rankings, past, firstTies, now));
        history.append(this::writeTrace, alerts);
        return alerts;
    }

    /** How many partners a node of the pair has that its past does not know. */
    public int firstTimePartners(int node) {
        return firstTies.count(node);
    }

    /** Writes this window's trace, unless it leaves none. An empty window says nothing of what is usual. */
    private void writeTrace(WindowTrace trace) {
        if (!alertWindow.leavesTrace() || now.ties() == 0) {
            return;
        }
        trace.summary(now);
        Adjacency after = pair.after();
        BitSet hubs = hubs();
        for (int node = 0; node < pair.nodeCount(); node++) {
            boolean hasNews = firstTies.count(node) > 0 || hubs.get(node) || !past.knowsRecently(node);
            if (hasNews && after.degree(node) > 0) {
                int hubDegree = hubs.get(node) ? after.degree(node) : 0;
                trace.node(past.hashOf(node), firstTies.count(node), firstTies.occasions(node), hubDegree);
            }
            for (int arc = after.firstArc(node); arc < after.endArc(node) && after.target(arc) < node; arc++) {
                if (!past.knowsRecently(node, after.target(arc))) {
                    trace.tie(past.hashOf(node, after.target(arc)));
                }
            }
        }
    }

    /** A shift of the graph, then the strongest of the rest, then the watched nodes. */
    private List<Alert> alerts(AlertContext context) {
        List<Finding> surprises = new ArrayList<>();
        List<Finding> others = new ArrayList<>();
        for (AlertRule rule : AlertRules.ALL) {
            if (!rule.needsHistory()) {
                others.addAll(rule.findings(context));
            } else if (past.summaries().size() >= settings.warmup()) {
                surprises.addAll(rule.findings(context));
            }
        }
        Set<Long> warm = history.cooldowns()
                .active(alertWindow)
                .map(Cooldowns.RaisedAlert::subject)
                .collect(Collectors.toSet());
        return Stream.concat(strongest(surprises, warm), strongest(others, warm))
                .map(new AlertFactory(alertWindow, context)::write)
                .toList();
    }

    private Stream<Finding> strongest(List<Finding> findings, Set<Long> warm) {
        return findings.stream()
                .filter(finding -> finding.node() == Finding.WHOLE_GRAPH || !ignored.get(finding.node()))
                .filter(finding -> !warm.contains(Cooldowns.subject(
                        finding.type(), finding.node() == Finding.WHOLE_GRAPH ? null : pair.id(finding.node()))))
                .sorted(Comparator.comparingDouble((Finding finding) -> -finding.strength())
                        .thenComparingInt(Finding::node))
                .limit(settings.cap());
    }

    private BitSet hubs() {
        BitSet hubs = new BitSet();
        nodes().mapToLong(node -> ((long) -pair.after().degree(node) << Integer.SIZE) | node)
                .sorted()
                .limit(HUBS)
                .forEach(degreeAndNode -> hubs.set((int) degreeAndNode));
        return hubs;
    }

    private long turnover() {
        long[] arcs = {0};
        nodes().filter(node -> !ignored.get(node))
                .forEach(node -> pair.forEachChange(
                        node, (other, was, is) -> arcs[0] += (was == 0 || is == 0) && !ignored.get(other) ? 1 : 0));
        return arcs[0] / 2;
    }

    private IntStream nodes() {
        return IntStream.range(0, pair.nodeCount());
    }
}
