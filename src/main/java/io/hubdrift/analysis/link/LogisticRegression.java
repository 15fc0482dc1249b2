package io.hubdrift.analysis.link;

import io.hubdrift.base.Workers;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/**
 * A logistic regression, which gives the log-odds of a yes as a weighted sum of features. It is fitted by Newton's
 * method, with a ridge.
 */
final class LogisticRegression {
    private static final int MAX_ROUNDS = 25;
    private static final double RIDGE = 1;
    private static final double SETTLED = 1e-6;

    private final double[] weights;

    /** Every example has so many features, of which one must be constant. */
    LogisticRegression(int features, List<double[]> yes, List<double[]> no) {
        weights = new double[features];
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Workers.stopIfInterrupted();
            double[] slope = new double[features];
            double[][] curvature = new double[features][features];
            yes.forEach(example -> add(example, 1, slope, curvature));
            no.forEach(example -> add(example, 0, slope, curvature));
            for (int i = 0; i < features; i++) {
                slope[i] -= RIDGE * weights[i];
                curvature[i][i] += RIDGE;
            }
            RealVector step = new LUDecomposition(MatrixUtils.createRealMatrix(curvature))
                    .getSolver()
                    .solve(new ArrayRealVector(slope));
            // A full step can overshoot where the classes hardly overlap.
            double length = step.getLInfNorm();
            for (int i = 0; i < features; i++) {
                weights[i] += step.getEntry(i) / Math.max(1, length / 2);
            }
            if (length < SETTLED) {
                break;
            }
        }
    }

    double logOdds(double[] example) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * example[i];
        }
        return sum;
    }

    private void add(double[] example, double answer, double[] slope, double[][] curvature) {
        double chance = 1 / (1 + StrictMath.exp(-logOdds(example)));
        for (int i = 0; i < example.length; i++) {
            slope[i] += (answer - chance) * example[i];
            for (int j = 0; j < example.length; j++) {
                curvature[i][j] += chance * (1 - chance) * example[i] * example[j];
            }
        }
    }
}
