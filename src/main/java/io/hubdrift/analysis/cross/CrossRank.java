package io.hubdrift.analysis.cross;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealVector;

/**
 * Ranks the nodes of related graphs together (Ni, Tong, Fan and Zhang, "Inside the atoms: ranking on a network of
 * networks", KDD 2014). Scores are to be smooth along ties, near a prior, and alike for the copies of a node:
 * {@code r = (c A r + 2a Y r + (1 - c) prior) / (1 + 2a)}, with the parts of a {@link CrossMatrix}.
 *
 * <p>That minimises a quadratic objective. Conjugate gradients lower it at each step, in about a fifth as many as the
 * plain iteration takes. They stop at a residual that bounds the error, in L2, by 1e-13 of the prior.
 *
 * @param c from 0, for the prior alone, to under 1
 * @param a from 0, which ranks each graph alone, up
 */
public record CrossRank(NetworkOfNetworks domains, double c, double a) {
    public static final double DEFAULT_C = 0.85;
    public static final double DEFAULT_A = 0.2;

    private static final double TOLERANCE = 1e-13;
    private static final int MAX_STEPS = 100_000;

    /** For each domain, where all its nodes have the same prior. */
    public double[][] scores() {
        return scores(domain -> {
            double[] even = new double[domains.graph(domain).nodeCount()];
            Arrays.fill(even, 1.0 / even.length);
            return even;
        });
    }

    public double[][] scores(IntFunction<double[]> priors) {
        int count = domains.names().size();
        CrossMatrix matrix = new CrossMatrix(domains, all(), c, a);
        double[] prior = IntStream.range(0, count)
                .mapToObj(priors)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] solved = solve(matrix, prior, solver());
        return IntStream.range(0, count)
                .mapToObj(domain -> of(domain, matrix, solved))
                .toArray(double[][]::new);
    }

    /**
     * CrossQuery: how close each node of one domain is to a node of another, which has all of the prior.
     *
     * @param isFast whether to leave out the domains that are far from every short way between the two
     */
    public double[] query(int from, int node, int to, boolean isFast) {
        CrossMatrix matrix = new CrossMatrix(domains, isFast ? DomainPruning.between(domains, from, to) : all(), c, a);
        double[] prior = new double[matrix.getRowDimension()];
        prior[matrix.row(from, node)] = 1;
        return of(to, matrix, solve(matrix, prior, solver()));
    }

    static ConjugateGradient solver() {
        return new ConjugateGradient(MAX_STEPS, TOLERANCE, false);
    }

    double[] solve(CrossMatrix matrix, double[] prior, ConjugateGradient solver) {
        RealVector wanted = new ArrayRealVector(prior, false).mapMultiply(1 - c);
        try {
            return solver.solve(matrix, wanted).toArray();
        } catch (MaxCountExceededException e) {
            throw new ArithmeticException("the scores do not settle; take a lower --c or --a");
        }
    }

    BitSet all() {
        BitSet all = new BitSet();
        all.set(0, domains.names().size());
        return all;
    }

    private double[] of(int domain, CrossMatrix matrix, double[] solved) {
        return Arrays.stream(
                        solved,
                        matrix.row(domain, 0),
                        matrix.row(domain, domains.graph(domain).nodeCount()))
                .map(score -> Math.max(0, score))
                .toArray();
    }
}
