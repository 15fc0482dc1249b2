package io.hubdrift.alert.rule;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.history.RecentActivity;
import io.hubdrift.alert.history.WindowActivity;
import io.hubdrift.base.Phrases;
import io.hubdrift.graph.Adjacency;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The {@code partner-turnover} alert, for a node nearly all of whose partners are first-time ones, although they
 * usually are not. Their number is tested as beta-binomial. The chance is the node's own share in the recent windows,
 * drawn towards that of the others, and moved as theirs has.
 */
final class PartnerTurnoverRule implements AlertRule {
    /** Most nodes have too few partners ever to reach their p-value, so chance uses only about a tenth of this. */
    private static final double SHARE_OF_RATE = 1.5;

    private static final int MIN_COHORT = 10;
    private static final int MIN_PARTNERS = 4;
    private static final double MIN_SHARE = 0.85;
    /** The others weigh as much as this many partners in the node's own past. */
    private static final double PRIOR_PARTNERS = 4;

    private static final double CONCENTRATION_PER_PARTNER = 2;
    private static final double MAX_CONCENTRATION = 200;

    @Override
    public Alert.Type type() {
        return Alert.Type.PARTNER_TURNOVER;
    }

    @Override
    public Budget budget() {
        return Budget.STRUCTURE;
    }

    @Override
    public List<Finding> findings(AlertContext context) {
        Adjacency after = context.pair().after();
        RecentActivity recent = context.recent();
        int[] cohort = IntStream.range(0, after.nodeCount())
                .filter(node ->
                        after.degree(node) >= MIN_PARTNERS && recent.of(node, 1).degree() > 0)
                .toArray();
        double degrees = IntStream.of(cohort).mapToDouble(after::degree).sum();
        double firstTies =
                IntStream.of(cohort).mapToDouble(context.firstTies()::count).sum();
        double shareThen = (IntStream.of(cohort)
                                .mapToDouble(node -> recent.sum(node, WindowActivity.ActiveNode::firstTies))
                                .sum()
                        + 1)
                / (IntStream.of(cohort)
                                .mapToDouble(node -> recent.sum(node, WindowActivity.ActiveNode::degree))
                                .sum()
                        + 2);
        double limit = SHARE_OF_RATE * context.settings().rate() / Math.max(MIN_COHORT, cohort.length);
        List<Finding> findings = new ArrayList<>();
        for (int node : cohort) {
            int degree = after.degree(node);
            int first = context.firstTies().count(node);
            double seen = recent.sum(node, WindowActivity.ActiveNode::degree);
            double own = recent.sum(node, WindowActivity.ActiveNode::firstTies) / seen;
            if (first < MIN_SHARE * degree || own >= MIN_SHARE) {
                continue;
            }
            double othersShare = (firstTies - first + 1) / (degrees - degree + 2);
            double odds = odds((own * seen + shareThen * PRIOR_PARTNERS) / (seen + PRIOR_PARTNERS))
                    * odds(othersShare)
                    / odds(shareThen);
            // Partners who came together are one trial.
            double clump = first / context.firstTies().occasions(node);
            double pValue = new BetaBinomial(
                            degree / clump,
                            odds / (1 + odds),
                            Math.min(MAX_CONCENTRATION, CONCENTRATION_PER_PARTNER * (seen + PRIOR_PARTNERS)))
                    .ofAtLeast(first / clump);
            if (pValue < limit) {
                String reason = "has changed partners: "
                        + (first == degree ? "all " : Phrases.number(first) + " of their ") + Phrases.number(degree)
                        + " are first-time ones, and " + Math.round(100 * own) + "% usually are.";
                findings.add(new Finding(type(), node, limit / pValue, first, own * degree, pValue, reason));
            }
        }
        return findings;
    }

    private static double odds(double share) {
        return share / (1 - share);
    }
}
