package io.hubdrift.alert.rule;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.history.Past;
import io.hubdrift.alert.history.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Finds the steady hubs that have lost most of their partners. A hub is held against the least that it had in the
 * baseline and the latest windows, and against less still if the whole graph has shrunk.
 */
final class FadingRule implements AlertRule {
    private static final double SHARE_OF_RATE = 0.1;
    private static final double SHAPE = 16;
    private static final double MAX_SHARE_LEFT = 1.0 / 3;

    @Override
    public Alert.Type type() {
        return Alert.Type.FADING_HUB;
    }

    @Override
    public List<Finding> findings(Scene scene) {
        List<Trace.Summary> earlier = scene.past().summaries();
        int windows = Math.min(Past.HUB_WINDOWS, earlier.size());
        List<Finding> findings = new ArrayList<>();
        for (Map.Entry<Integer, int[]> hub : scene.past().hubDegrees().int2ObjectEntrySet()) {
            int node = hub.getKey();
            int degree = scene.pair().after().degree(node);
            int least = scene.pair().before().degree(node);
            double expected = scaled(least, scene.pair().before().tieCount(), degree, scene);
            for (int age = 0; age < windows; age++) {
                int then = hub.getValue()[age];
                least = Math.min(least, then);
                expected = Math.min(expected, scaled(then, earlier.get(age).ties(), degree, scene));
            }
            if (expected <= 0 || degree > MAX_SHARE_LEFT * expected) {
                continue;
            }
            double pValue = new Chance(expected, SHAPE).ofAtMost(degree);
            if (pValue
                    < SHARE_OF_RATE
                            * scene.settings().rate()
                            / scene.past().hubDegrees().size()) {
                String reason = "worked with " + (degree == 0 ? "nobody" : Wording.people(degree))
                        + "; their usual is at least " + Wording.about(least) + ".";
                findings.add(
                        new Finding(type(), node, expected / (degree + 1), degree, (double) least, pValue, reason));
            }
        }
        return findings;
    }

    /** An earlier degree, lowered as the ties of all the other nodes have fallen since. */
    private static double scaled(int degreeThen, int tiesThen, int degreeNow, Scene scene) {
        return degreeThen * Math.min(1, (scene.now().ties() - degreeNow + 1.0) / (tiesThen - degreeThen + 1.0));
    }
}
