package io.hubdrift.report;

import io.hubdrift.event.EventRules;
import io.hubdrift.rank.Direction;
import io.hubdrift.report.Report.Hub;
import io.hubdrift.report.Report.Tie;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Reports as CSV: a row for each hub and direction. A report without hubs gets one row, so that it is not missed. */
public final class ReportCsv {
    private static final List<String> COLUMNS = List.of(
            "graph",
            "windowStart",
            "windowEnd",
            "status",
            "direction",
            "rank",
            "node",
            "score",
            "deltaBetweenness",
            "degreeBefore",
            "degreeAfter",
            "gained",
            "lost",
            "scoreLow",
            "scoreHigh");
    private static final MathContext SCORE_DIGITS = new MathContext(15);

    private ReportCsv() {}

    public static String header() {
        return line(COLUMNS);
    }

    public static String rows(Report report) {
        List<String> window = List.of(
                text(report.graph()),
                Objects.toString(report.window().start(), ""),
                Objects.toString(report.window().end(), ""),
                report.status().toString());
        StringBuilder rows = new StringBuilder();
        for (Direction direction : Direction.values()) {
            for (Hub hub : report.hubs().in(direction)) {
                List<Object> cells = new ArrayList<>(window);
                cells.addAll(List.of(
                        direction,
                        hub.rank(),
                        text(hub.node()),
                        score(hub.score()),
                        hub.deltaBetweenness(),
                        hub.degreeBefore(),
                        hub.degreeAfter(),
                        names(hub.gained()),
                        names(hub.lost()),
                        score(hub.scoreLow()),
                        score(hub.scoreHigh())));
                rows.append(line(cells));
            }
        }
        if (rows.isEmpty()) {
            List<Object> cells = new ArrayList<>(window);
            cells.addAll(Collections.nCopies(COLUMNS.size() - window.size(), ""));
            rows.append(line(cells));
        }
        return rows.toString();
    }

    private static String line(List<?> cells) {
        return CSVFormat.RFC4180.format(cells.toArray()) + "\n";
    }

    private static String score(@Nullable Double score) {
        return score == null
                ? ""
                : new BigDecimal(score, SCORE_DIGITS).stripTrailingZeros().toPlainString();
    }

    private static String names(List<Tie> ties) {
        return text(ties.stream().map(Tie::node).collect(Collectors.joining("|")));
    }

    /** An apostrophe keeps a spreadsheet from running an id as a formula. */
    private static String text(String id) {
        boolean isFormula = !id.isEmpty() && "=+-@".indexOf(id.charAt(0)) >= 0 && !EventRules.isNumber(id);
        return (isFormula ? "'" : "") + TerminalText.visible(id);
    }
}
