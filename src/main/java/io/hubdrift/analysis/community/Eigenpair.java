package io.hubdrift.analysis.community;

import io.hubdrift.analysis.TooCostly;
import io.hubdrift.rank.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.netlib.arpack.Dsaupd;
import org.netlib.arpack.Dseupd;
import org.netlib.util.doubleW;
import org.netlib.util.intW;

/** An eigenvalue of a symmetric matrix that is known only by its products, with its unit vector. */
@SuppressWarnings("ArrayRecordComponent")
record Eigenpair(double value, double[] vector) {
    /** Lanczos's method works in a space of at least this many dimensions. A matrix no larger is solved whole. */
    private static final int MIN_BASIS = 40;

    private static final double TOLERANCE = 1e-8;
    private static final int MAX_RESTARTS = 1000;

    /** The largest so many, in descending order. */
    static List<Eigenpair> largest(int count, int size, UnaryOperator<double[]> times, Random random) {
        int basis = Math.max(MIN_BASIS, 2 * count + 1);
        return size <= basis ? dense(Math.min(count, size), size, times) : lanczos(count, size, basis, times, random);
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

    /** ARPACK, which asks for each product by returning, and keeps its place in static fields. */
    private static synchronized List<Eigenpair> lanczos(
            int count, int size, int basis, UnaryOperator<double[]> times, Random random) {

        intW request = new intW(0);
        intW status = new intW(1); // Start from the residual that is given.
        double[] residual = random.doubles(size, -1, 1).toArray();
        double[] vectors = new double[size * basis];
        int[] settings = {1, 0, MAX_RESTARTS, 0, 0, 0, 1, 0, 0, 0, 0};
        int[] places = new int[11];
        double[] products = new double[3 * size];
        double[] work = new double[basis * (basis + 8)];
        doubleW tolerance = new doubleW(TOLERANCE);
        while (true) {
            Workers.stopIfInterrupted();
            Dsaupd.dsaupd(
                    request,
                    "I",
                    size,
                    "LA",
                    count,
                    tolerance,
                    residual,
                    0,
                    basis,
                    vectors,
                    0,
                    size,
                    settings,
                    0,
                    places,
                    0,
                    products,
                    0,
                    work,
                    0,
                    work.length,
                    status);
            if (Math.abs(request.val) != 1) {
                break;
            }
            double[] product = times.apply(Arrays.copyOfRange(products, places[0] - 1, places[0] - 1 + size));
            System.arraycopy(product, 0, products, places[1] - 1, size);
        }
        double[] values = new double[count];
        double[] found = new double[size * count];
        if (status.val == 0) {
            Dseupd.dseupd(
                    true,
                    "A",
                    new boolean[basis],
                    0,
                    values,
                    0,
                    found,
                    0,
                    size,
                    0,
                    "I",
                    size,
                    "LA",
                    new intW(count),
                    TOLERANCE,
                    residual,
                    0,
                    basis,
                    vectors,
                    0,
                    size,
                    settings,
                    0,
                    places,
                    0,
                    products,
                    0,
                    work,
                    0,
                    work.length,
                    status);
        }
        if (status.val != 0) {
            throw new TooCostly("the eigenvectors of this graph do not settle; louvain needs none");
        }
        return IntStream.range(0, count)
                .map(i -> count - 1 - i)
                .mapToObj(i -> new Eigenpair(values[i], Arrays.copyOfRange(found, i * size, (i + 1) * size)))
                .toList();
    }

    /** About how many steps finding so many takes. */
    static double cost(int count, int size, int arcs) {
        double basis = Math.max(MIN_BASIS, 2.0 * count + 1);
        return 30 * basis * (size * basis + arcs);
    }
}
