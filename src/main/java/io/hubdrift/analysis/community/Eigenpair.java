package io.hubdrift.analysis.community;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** An eigenvalue of a symmetric matrix that is known only by its products, with its unit vector. */
@SuppressWarnings("ArrayRecordComponent")
record Eigenpair(double value, double[] vector) {
    /** Lanczos's method works in a space of at least this many dimensions. A matrix no larger is solved whole. */
    private static final int MIN_BASIS = 40;

    /** The largest so many, in descending order. */
    static List<Eigenpair> largest(int count, int size, UnaryOperator<double[]> times, Random random) {
        int basis = Math.max(MIN_BASIS, 2 * count + 1);
        return size <= basis
                ? dense(Math.min(count, size), size, times)
                : Lanczos.largest(count, size, basis, times, random);
    }

    private static List<Eigenpair> dense(int count, int size, UnaryOperator<double[]> times) {
        RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(size);
        for (int row = 0; row < size; row++) {
            matrix.setRow(row, times.apply(matrix.getRow(row)));
        }
        EigenDecomposition solved =
                new EigenDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5));
        return IntStream.range(0, count)
                .mapToObj(i -> new Eigenpair(
                        solved.getRealEigenvalue(i), solved.getEigenvector(i).toArray()))
                .toList();
    }

    /** About how many steps finding so many takes. */
    static double cost(int count, int size, int arcs) {
        double basis = Math.max(MIN_BASIS, 2.0 * count + 1);
        return 30 * basis * (size * basis + arcs);
    }
}
