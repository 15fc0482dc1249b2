package io.hubdrift.alert.rule;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.history.RecentActivity;
import io.hubdrift.alert.history.WindowActivity;
import io.hubdrift.graph.Adjacency;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@code new-bridge} alert, for a node that met far more <i>strangers</i> than it usually does: first-time partners
 * with whom it had no partner in common. Such ties are rarer than first-time ones, so fewer are a surprise.
 *
 * <p>The count is tested as gamma-Poisson. Its mean is the node's own in the recent windows, drawn towards that of
 * others with its degree, and scaled by how the others' has moved. A newcomer is held against the other newcomers.
 */
final class NewBridgeRule implements AlertRule {
    /** Whole counts seldom come near their p-value, so chance uses only about a tenth of these two. */
    private static final double SHARE_OF_RATE = 0.5;

    private static final double NEWCOMERS_SHARE_OF_RATE = 1.5;
    /** The others weigh as much as this many strangers in the node's own past. */
    private static final double PRIOR_STRANGERS = 4;

    private static final double PRIOR_WINDOWS = 0.5;
    private static final double NEWCOMERS_SHAPE = 32;
    private static final double FLOOR = 0.05;
    private static final int MIN_STRANGERS = 3;
    /** A few nodes say too little of what is usual to be given all of the rate. */
    private static final int MIN_COHORT = 20;

    @Override
    public Alert.Type type() {
        return Alert.Type.NEW_BRIDGE;
    }

    @Override
    public Budget budget() {
        return Budget.STRUCTURE;
    }

    @Override
    public List<Finding> findings(AlertContext context) {
        return Stream.of(true, false)
                .flatMap(areKnown -> new Cohort(context, areKnown).findings())
                .toList();
    }

    /** The known nodes that have ties in the window, or its newcomers. */
    private static final class Cohort {
        private final AlertContext context;
        private final boolean areKnown;
        private final int[] nodes;
        private final double strangers;
        private final double degrees;
        private final double strangersThen;
        private final double degreesThen;

        Cohort(AlertContext context, boolean areKnown) {
            this.context = context;
            this.areKnown = areKnown;
            Adjacency after = context.pair().after();
            nodes = IntStream.range(0, after.nodeCount())
                    .filter(node -> after.degree(node) > 0 && context.past().knows(node) == areKnown)
                    .toArray();
            strangers = IntStream.of(nodes)
                    .mapToDouble(context.firstTies()::strangers)
                    .sum();
            degrees = IntStream.of(nodes).mapToDouble(after::degree).sum();
            strangersThen = IntStream.of(nodes)
                    .mapToDouble(node -> context.recent().sum(node, WindowActivity.ActiveNode::strangers))
                    .sum();
            degreesThen = IntStream.of(nodes)
                    .mapToDouble(node -> context.recent().sum(node, WindowActivity.ActiveNode::degree))
                    .sum();
        }

        Stream<Finding> findings() {
            double limit = (areKnown ? SHARE_OF_RATE : NEWCOMERS_SHARE_OF_RATE)
                    * context.settings().rate()
                    / Math.max(MIN_COHORT, nodes.length);
            return IntStream.of(nodes)
                    .filter(node -> context.firstTies().strangerCount(node) >= MIN_STRANGERS)
                    .boxed()
                    .flatMap(node -> {
                        NegativeBinomial expected = expected(node);
                        double pValue = expected.ofAtLeast(context.firstTies().strangers(node));
                        return pValue < limit
                                ? Stream.of(finding(node, expected.mean() - FLOOR, pValue, limit))
                                : Stream.empty();
                    });
        }

        private NegativeBinomial expected(int node) {
            RecentActivity recent = context.recent();
            double othersDegrees = degrees - context.pair().after().degree(node);
            double share = (strangers - context.firstTies().strangers(node) + 1) / (othersDegrees + 2);
            double shareThen = (strangersThen + share) / (degreesThen + 1);
            double windows = recent.sum(node, then -> Math.min(1, then.degree()));
            double usualDegree = (recent.sum(node, WindowActivity.ActiveNode::degree)
                            + PRIOR_WINDOWS * (othersDegrees + 1) / nodes.length)
                    / (windows + PRIOR_WINDOWS);
            double shape = recent.sum(node, WindowActivity.ActiveNode::strangers) + PRIOR_STRANGERS;
            double usual = shape / (windows + PRIOR_STRANGERS / (shareThen * usualDegree));
            return new NegativeBinomial(
                    usual * share / shareThen + FLOOR, areKnown ? shape : Math.min(NEWCOMERS_SHAPE, nodes.length));
        }

        private Finding finding(int node, double expected, double pValue, double limit) {
            int count = context.firstTies().strangerCount(node);
            String reason = (areKnown ? "worked with " : "is new, and worked with ") + ReasonText.people(count)
                    + " with whom they had no partner in common; " + ReasonText.about(expected) + " would be usual.";
            return new Finding(Alert.Type.NEW_BRIDGE, node, limit / pValue, count, expected, pValue, reason);
        }
    }
}
