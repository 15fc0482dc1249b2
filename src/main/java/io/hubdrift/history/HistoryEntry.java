package io.hubdrift.history;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.RiseOutcome;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.RedactedJson;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.report.scores.ArchivedStep;
import io.hubdrift.report.scores.ChangeMap;
import io.hubdrift.report.scores.NodeScore;
import io.hubdrift.report.scores.WindowScores;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the history is given of one window.
 *
 * @param json the report, as it is in the hubs topic
 * @param scores absent if only the report is known, as of a window that release 1.0.0 ranked
 */
public record HistoryEntry(
        @SuppressWarnings("ArrayRecordComponent") byte[] json,
        Report report,
        List<Alert> alerts,
        @Nullable WindowScores scores) {
    /** Throws if the JSON is not a whole report of a window, as anyone may write to a topic. */
    public static HistoryEntry ofReport(byte[] json) {
        Report report = ReportJson.read(json);
        Stream.of(
                        report.graph(),
                        report.status(),
                        report.window().start(),
                        report.window().end(),
                        report.method())
                .forEach(Objects::requireNonNull);
        HistoryEntry entry = new HistoryEntry(json, report, List.copyOf(report.alerts()), null);
        entry.nodeScores().forEach(score -> Objects.requireNonNull(score.node()));
        return entry;
    }

    HistoryEntry without(ErasedIds erased) {
        if (erased.isEmpty()) {
            return this;
        }
        boolean isOfGroups = report.grouping() != null;
        byte[] redacted = RedactedJson.ofReport(json, erased);
        return new HistoryEntry(
                redacted,
                ReportJson.read(redacted),
                alerts.stream()
                        .flatMap(alert -> RedactedJson.ofAlert(ReportJson.write(alert), erased, isOfGroups).stream())
                        .map(alert -> ReportJson.readValue(alert, Alert.class))
                        .toList(),
                scores == null ? null : scores.without(erased.among(isOfGroups)));
    }

    public Instant end() {
        return Objects.requireNonNull(report.window().end());
    }

    /** The nodes in the lists of the report, and the subjects of its alerts. */
    public List<String> listedNodes() {
        return report.listedNodes(alerts);
    }

    /** Without scores, as much as the report says of the nodes that it lists. */
    public List<NodeScore> nodeScores() {
        return scores != null
                ? scores.nodes()
                : listedNodes().stream()
                        .map(node -> scoreIn(report.hubs(), node))
                        .toList();
    }

    public List<RiseOutcome> outcomes() {
        return Objects.requireNonNullElse(report.outcomes(), List.of());
    }

    public @Nullable ArchivedStep step() {
        return scores == null ? null : scores.step();
    }

    public ChangeMap map() {
        return scores == null ? ChangeMap.EMPTY : scores.map();
    }

    public ScoresKept scoresKept() {
        return scores == null ? ScoresKept.REPORT : scores.limit() > 0 ? ScoresKept.HIGHEST : ScoresKept.ALL;
    }

    /** As much as the hubs of a report say of a node. */
    public static NodeScore scoreIn(Report.Hubs hubs, String node) {
        Optional<Report.RankedHub> both = hubs.find(Direction.BOTH, node);
        Optional<Report.RankedHub> emerging = hubs.find(Direction.EMERGING, node);
        Optional<Report.RankedHub> fading = hubs.find(Direction.FADING, node);
        Optional<Report.RankedHub> any = both.or(() -> emerging).or(() -> fading);
        return new NodeScore(
                node,
                both.map(Report.RankedHub::rank).orElse(null),
                both.map(Report.RankedHub::score).orElse(null),
                emerging.map(Report.RankedHub::score).orElse(null),
                fading.map(Report.RankedHub::score).orElse(null),
                any.map(Report.RankedHub::degreeBefore).orElse(null),
                any.map(Report.RankedHub::degreeAfter).orElse(null),
                any.map(Report.RankedHub::edgesAdded).orElse(null),
                any.map(Report.RankedHub::edgesRemoved).orElse(null),
                null,
                null,
                null,
                null);
    }
}
