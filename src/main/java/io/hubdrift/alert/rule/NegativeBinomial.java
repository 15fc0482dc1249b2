package io.hubdrift.alert.rule;

import org.apache.commons.math3.special.Beta;

/**
 * The negative binomial distribution, which models a count in a steady stream as a Poisson count whose mean itself
 * wanders. Counts need not be whole.
 *
 * @param shape the lower, the wider; the mean wanders by one over its root
 */
record NegativeBinomial(double mean, double shape) {
    double ofAtLeast(double count) {
        return count <= 0 ? 1 : Beta.regularizedBeta(mean / (mean + shape), count, shape);
    }

    double ofAtMost(double count) {
        return Beta.regularizedBeta(shape / (mean + shape), shape, count + 1);
    }
}
