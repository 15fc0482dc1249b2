package io.hubdrift.alert.rule;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.history.WindowTrace;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The {@code graph-shift} alert, for a window in which far more ties came and went than in any of the latest ones. */
final class GraphShiftRule implements AlertRule {
    private static final double SHARE_OF_RATE = 0.1;

    /** Two weeks of days, so that a Monday is held against other Mondays. */
    private static final int WINDOWS = 14;

    private static final int MIN_WINDOWS = 2;
    private static final double MAX_SHAPE = 16;
    private static final double MIN_TIMES_USUAL = 2;

    /** Less is the doing of a node or two, which have alerts of their own. */
    private static final double MIN_SHARE_OF_TIES = 0.2;

    @Override
    public Alert.Type type() {
        return Alert.Type.GRAPH_SHIFT;
    }

    @Override
    public List<Finding> findings(AlertContext context) {
        long turnover = context.now().turnover();
        double[] earlier = context.past().summaries().stream()
                .filter(summary -> summary.turnover() >= 0)
                .limit(WINDOWS)
                .mapToDouble(WindowTrace.WindowSummary::turnover)
                .toArray();
        if (earlier.length < MIN_WINDOWS) {
            return List.of();
        }
        double usual = Arrays.stream(earlier).sum() / earlier.length;
        double variance = Arrays.stream(earlier)
                        .map(each -> (each - usual) * (each - usual))
                        .sum()
                / (earlier.length - 1);
        double expected = usual + 1;
        double pValue = new NegativeBinomial(expected, Math.min(MAX_SHAPE, expected * expected / variance))
                .ofAtLeast((double) turnover);
        boolean isShift = turnover >= MIN_TIMES_USUAL * expected
                && turnover >= MIN_SHARE_OF_TIES * context.pair().before().tieCount()
                && Arrays.stream(earlier).allMatch(each -> each < turnover)
                && pValue < SHARE_OF_RATE * context.settings().rate();
        if (!isShift) {
            return List.of();
        }
        String reason = String.format(
                Locale.ROOT, "%,d ties came or went; this graph's usual is %s.", turnover, ReasonText.about(usual));
        return List.of(
                new Finding(type(), Finding.WHOLE_GRAPH, Double.POSITIVE_INFINITY, turnover, usual, pValue, reason));
    }
}
