package io.hubdrift.alert.rule;

import org.apache.commons.math3.special.Beta;

/**
 * The beta-binomial distribution, which models a count of successes whose chance is itself uncertain. Counts need not
 * be whole.
 *
 * @param concentration the lower, the wider; the chance is as certain as after so many trials
 */
record BetaBinomial(double trials, double chance, double concentration) {
    double ofAtLeast(double successes) {
        double alpha = chance * concentration;
        double beta = (1 - chance) * concentration;
        double sum = 0;
        for (int more = 0; successes + more < trials + 1e-6; more++) {
            double count = Math.min(trials, successes + more);
            sum += StrictMath.exp(Beta.logBeta(count + alpha, trials - count + beta)
                            - Beta.logBeta(alpha, beta)
                            - Beta.logBeta(count + 1, trials - count + 1))
                    / (trials + 1);
        }
        return Math.min(1, sum);
    }
}
