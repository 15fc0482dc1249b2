package io.hubdrift.alert.rule;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.history.PastWindows;
import io.hubdrift.alert.history.WindowTrace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The {@code fading-hub} alert, for a steady hub that has lost most of its partners. A hub is held against the least
 * that it had in the baseline and the latest windows, and against less still if the whole graph has shrunk.
 */
final class FadingHubRule implements AlertRule {
    private static final double SHARE_OF_RATE = 0.1;
    private static final double SHAPE = 16;
    private static final double MAX_SHARE_LEFT = 1.0 / 3;

    @Override
    public Alert.Type type() {
        return Alert.Type.FADING_HUB;
    }

    @Override
    public List<Finding> findings(AlertContext context) {
        List<WindowTrace.WindowSummary> earlier = context.past().summaries();
        int windows = Math.min(PastWindows.HUB_WINDOWS, earlier.size());
        List<Finding> findings = new ArrayList<>();
        for (Map.Entry<Integer, int[]> hub : context.past().hubDegrees().int2ObjectEntrySet()) {
            int node = hub.getKey();
            int degree = context.pair().after().degree(node);
            int least = context.pair().before().degree(node);
            double expected = scaled(least, context.pair().before().tieCount(), degree, context);
            for (int age = 0; age < windows; age++) {
                int then = hub.getValue()[age];
                least = Math.min(least, then);
                expected = Math.min(expected, scaled(then, earlier.get(age).ties(), degree, context));
            }
            if (expected <= 0 || degree > MAX_SHARE_LEFT * expected) {
                continue;
            }
            double pValue = new NegativeBinomial(expected, SHAPE).ofAtMost(degree);
            if (pValue
                    < SHARE_OF_RATE
                            * context.settings().rate()
                            / context.past().hubDegrees().size()) {
                String reason = "worked with " + (degree == 0 ? "nobody" : ReasonText.people(degree))
                        + "; their usual is at least " + ReasonText.about(least) + ".";
                findings.add(
                        new Finding(type(), node, expected / (degree + 1), degree, (double) least, pValue, reason));
            }
        }
        return findings;
    }

    /** An earlier degree, lowered as the ties of all the other nodes have fallen since. */
    private static double scaled(int degreeThen, int tiesThen, int degreeNow, AlertContext context) {
        return degreeThen * Math.min(1, (context.now().ties() - degreeNow + 1.0) / (tiesThen - degreeThen + 1.0));
    }
}
