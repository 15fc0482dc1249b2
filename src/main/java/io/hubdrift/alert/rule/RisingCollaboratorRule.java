package io.hubdrift.alert.rule;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.history.RecentActivity;
import io.hubdrift.alert.history.WindowActivity;
import io.hubdrift.alert.rise.RiseForecaster;
import io.hubdrift.base.Phrases;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The {@code rising-collaborator} alert, for a node whose rise is likely enough to last. {@link RiseForecaster} says
 * how likely.
 */
final class RisingCollaboratorRule implements AlertRule {
    /** Without a least chance, a steady stream would fill its two places too. */
    private static final double MIN_CHANCE = 0.2;
    /** Where most have a partner or two, a few more may well last, and still be no news. */
    private static final int MIN_PARTNERS = 5;

    private static final double MIN_GROWTH = 1.5;

    @Override
    public Alert.Type type() {
        return Alert.Type.RISING_COLLABORATOR;
    }

    @Override
    public Budget budget() {
        return Budget.FORECAST;
    }

    @Override
    public List<Finding> findings(AlertContext context) {
        // Where everyone has more partners than before, a rise must be steeper than that.
        double minGrowth = MIN_GROWTH
                * Math.max(1, context.recent().growthTo(context.pair().after()));
        return context.rises().candidates().stream()
                .filter(candidate -> candidate.chance() >= MIN_CHANCE)
                .filter(candidate -> context.pair().after().degree(candidate.node())
                        >= Math.max(MIN_PARTNERS, minGrowth * usual(candidate.node(), context)))
                .map(candidate -> finding(candidate, context))
                .toList();
    }

    private Finding finding(RiseForecaster.RiseCandidate candidate, AlertContext context) {
        int node = candidate.node();
        int degree = context.pair().after().degree(node);
        double usual = usual(node, context);
        Alert.Forecast forecast = context.rises().forecastOf(candidate);
        String before = usual == 0
                ? "after none in the four windows before"
                : IntStream.of(4, 3, 2)
                                .mapToObj(age -> Phrases.number(
                                        context.recent().of(node, age).degree()))
                                .collect(Collectors.joining(", ", "after ", " and "))
                        + Phrases.number(context.recent().of(node, 1).degree()) + " in the four windows before";
        String reason = "worked with " + ReasonText.people(degree) + ", " + before + ". The chance is "
                + Math.round(100 * forecast.chance()) + "% that they have " + Phrases.number(forecast.bar())
                + " or more in two of the next three. " + record(forecast);
        return new Finding(type(), node, candidate.chance(), degree, usual, null, reason, List.of(node), forecast);
    }

    private static double usual(int node, AlertContext context) {
        return context.recent().sum(node, WindowActivity.ActiveNode::degree) / RecentActivity.WINDOWS;
    }

    private static String record(Alert.Forecast forecast) {
        return forecast.judged() == 0
                ? "No earlier alert in this graph has an outcome yet."
                : "Of " + Phrases.count(forecast.judged(), "such alert") + " in this graph, "
                        + Phrases.number(forecast.lasted()) + " lasted.";
    }
}
