package io.hubdrift.history.read;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Phrases;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.history.Applications;
import io.hubdrift.history.ArchiveRules;
import io.hubdrift.history.sql.HistoryException;
import io.hubdrift.history.sql.SqlRow;
import io.hubdrift.report.PeriodSource;
import io.hubdrift.report.Report;
import io.hubdrift.report.SnapshotLimit;
import io.hubdrift.report.scores.ArchivedStep;
import io.hubdrift.window.TimePeriod;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * One graph's archive of ties. It gives the snapshot of any run of steps, and refuses one of which a step is missing.
 */
public final class TieArchive implements PeriodSource {
    private final GraphHistory history;
    private final ArchiveRules rules;
    private final SnapshotLimit limit;
    private final TimePeriod span;
    /** Whether the input is known to have ended, as that of a replay has. */
    private final boolean hasEnded;

    /**
     * The last step of a stored window.
     *
     * @param kept as the view {@code steps} has it
     * @param previousEndMs known unless nothing is kept
     */
    record StoredTies(
            long window, long endMs, String kept, long previousEndMs, int ties, boolean isPartial, long lostOffsets) {}

    /** Throws {@link BadInputException} if the history has no archive. */
    public TieArchive(GraphHistory history, SnapshotLimit limit) {
        this.history = history;
        this.limit = limit;
        Map.Entry<ArchiveRules, Boolean> application = history.database()
                .read(sql -> !ApplicationHistory.isUpgraded(sql)
                        ? Optional.<Map.Entry<ArchiveRules, Boolean>>empty()
                        : sql.first(
                                "SELECT * FROM hubdrift_applications WHERE generation = ? AND step IS NOT NULL",
                                row -> Map.entry(
                                        ArchiveRules.of(row), row.text("source").equals(Applications.REPLAY)),
                                history.application().generation()))
                .orElseThrow(() -> new BadInputException(
                        "every step is missing from the archive of ties, as this history was written"
                                + " before there was one"));
        rules = application.getKey();
        hasEnded = application.getValue();
        span = new TimePeriod(endOf("min") - 1, endOf("max")).widenedTo(rules.steps());
    }

    @Override
    public String graph() {
        return history.name();
    }

    @Override
    public ZoneId zone() {
        return rules.steps().zone();
    }

    @Override
    public TimePeriod span() {
        return span;
    }

    @Override
    public void check(TimePeriod period) {
        TimePeriod whole = period.widenedTo(rules.steps());
        if (!whole.equals(period)) {
            throw new BadInputException("the period " + period.toString(zone()) + " is not made of whole steps of "
                    + rules.steps().length() + "; the nearest that is, is " + whole.toString(zone()));
        }
        stepsOf(period).forEach(step -> limit.check(0, step.ties(), 0));
    }

    @Override
    public PeriodSnapshot snapshot(TimePeriod period) {
        List<StoredTies> steps = stepsOf(period);
        SnapshotBuilder ties = new SnapshotBuilder(rules.kind());
        for (StoredTies step : steps) {
            fold(step.window(), ties);
            limit.check(ties);
        }
        long startMs = rules.isCumulative() ? span.startMs() : period.startMs();
        Report.Extent extent = new Report.Extent(
                Instant.ofEpochMilli(startMs),
                Instant.ofEpochMilli(period.endMs()),
                null,
                null,
                null,
                null,
                null,
                period.endMs() > span.endMs() || steps.stream().anyMatch(StoredTies::isPartial),
                steps.stream().mapToLong(StoredTies::lostOffsets).max().orElse(0));
        return new PeriodSnapshot(extent, ties.build(rules.isBinary()));
    }

    /** Throws if one of the steps that a period touches is missing. */
    void checkSteps(TimePeriod period) {
        stepsBetween(period.widenedTo(rules.steps()).startMs(), period);
    }

    ArchiveRules rules() {
        return rules;
    }

    GraphHistory history() {
        return history;
    }

    /** The steps that make up a period's snapshot, in order. */
    List<StoredTies> stepsOf(TimePeriod period) {
        return stepsBetween(rules.isCumulative() ? ArchivedStep.NO_EARLIER_REPORT : period.startMs(), period);
    }

    /** Each window tells when the one before it ended, which shows any gap. */
    private List<StoredTies> stepsBetween(long fromMs, TimePeriod period) {
        List<StoredTies> steps = new ArrayList<>();
        long reachedMs = fromMs;
        for (StoredTies step : storedAfter(fromMs, period.endMs())) {
            long startMs = rules.steps().startMs(rules.steps().indexOf(step.endMs() - 1));
            boolean isInside = step.endMs() <= period.endMs();
            if (isInside && !step.kept().equals("all")) {
                throw missing(startMs, step.endMs(), whyNotKept(step.kept()));
            }
            long emptyFromMs = step.kept().equals("none") ? startMs : step.previousEndMs();
            if (reachedMs < period.endMs() && emptyFromMs > reachedMs) {
                throw missing(
                        reachedMs,
                        Math.min(emptyFromMs, period.endMs()),
                        "the history has dropped that for its age, or never had it");
            }
            reachedMs = step.endMs();
            if (isInside) {
                steps.add(step);
            }
        }
        if (reachedMs < period.endMs() && !hasEnded) {
            throw missing(reachedMs, period.endMs(), "no report reaches that far yet");
        }
        return steps;
    }

    /** Up to the first that ends at or after a time. */
    private List<StoredTies> storedAfter(long fromMs, long toMs) {
        return history.database()
                .read(sql -> sql.list(
                        """
                SELECT w.id, w.end_ms, w.partial, w.lost_offsets, coalesce(s.ties_kept, 'none') AS kept,
                  s.previous_end_ms, s.ties
                FROM hubdrift_windows w LEFT JOIN hubdrift_steps s ON s.window_id = w.id
                WHERE w.graph_id = ? AND w.end_ms > ? AND w.end_ms <= coalesce(
                  (SELECT min(end_ms) FROM hubdrift_windows WHERE graph_id = ? AND end_ms >= ?), ?)
                ORDER BY w.end_ms""",
                        row -> new StoredTies(
                                row.number("id"),
                                row.number("end_ms"),
                                row.text("kept"),
                                row.number("previous_end_ms"),
                                row.count("ties"),
                                row.count("partial") == 1,
                                row.number("lost_offsets")),
                        history.id(),
                        fromMs,
                        history.id(),
                        toMs,
                        toMs));
    }

    private void fold(long window, SnapshotBuilder ties) {
        history.database().read(sql -> {
            // An erasure leaves gaps among the places.
            Map<Integer, String> ids = sql
                    .list(
                            "SELECT place, node FROM hubdrift_step_nodes WHERE window_id = ?",
                            row -> Map.entry(row.count("place"), row.text("node")),
                            window)
                    .stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
            IntFunction<String> idAt = place -> Objects.requireNonNull(ids.get(place));
            return sql.list(
                    "SELECT source, target, weight, removed FROM hubdrift_ties WHERE window_id = ?",
                    row -> fold(idAt.apply(row.count("source")), idAt.apply(row.count("target")), row, ties),
                    window);
        });
        confirm(window);
    }

    /** Folds a row that has the columns {@code weight} and {@code removed}. */
    static SnapshotBuilder fold(String source, String target, SqlRow row, SnapshotBuilder ties) throws SQLException {
        if (row.count("removed") == 1) {
            ties.remove(source, target);
        }
        return ties.add(source, target, row.decimal("weight"));
    }

    /** The history may have dropped a step while it was being read. */
    void confirm(long window) {
        if (history.database()
                        .read(sql -> sql.number(
                                "SELECT 1 FROM hubdrift_steps WHERE window_id = ? AND ties_kept = 'all'", window))
                == 0) {
            throw new HistoryException("a step of the archive was dropped just now; ask again");
        }
    }

    private long endOf(String which) {
        return history.database()
                .read(sql -> sql.number(
                        "SELECT " + which + "(end_ms) FROM hubdrift_windows WHERE graph_id = ?", history.id()));
    }

    private static String whyNotKept(String kept) {
        return switch (kept) {
            case "too-many" -> "it had more ties than --history-ties, or the heap, allows";
            case "dropped" -> "it was dropped for --history-max-size";
            default ->
                "it is from before the archive, or was stored without it, as a window that was not ranked and a"
                        + " graph of groups are";
        };
    }

    private BadInputException missing(long fromMs, long toMs, String why) {
        String what = fromMs == ArchivedStep.NO_EARLIER_REPORT
                ? "everything before " + Phrases.time(toMs, zone())
                : new TimePeriod(fromMs, toMs).toString(zone());
        return new BadInputException(what + " is missing from the archive of ties: " + why);
    }
}
