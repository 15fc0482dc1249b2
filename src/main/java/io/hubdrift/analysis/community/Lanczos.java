package io.hubdrift.analysis.community;

import io.hubdrift.base.TooCostlyException;
import io.hubdrift.base.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.netlib.arpack.Dsaupd;
import org.netlib.arpack.Dseupd;
import org.netlib.util.doubleW;
import org.netlib.util.intW;

/**
 * Finds the largest eigenpairs of a symmetric matrix, with ARPACK's restarted Lanczos method. It asks for each product
 * by returning, and counts places from 1.
 */
final class Lanczos {
    private static final double TOLERANCE = 1e-8;
    private static final int MAX_RESTARTS = 1000;

    private final int count;
    private final int size;
    private final int basis;
    private final double[] residual;
    private final double[] vectors;
    private final double[] products;
    private final double[] work;
    private final int[] settings = {1, 0, MAX_RESTARTS, 0, 0, 0, 1, 0, 0, 0, 0};
    private final int[] places = new int[11];
    private final intW request = new intW(0);

    /** At first, 1 says to start from the residual that is given. */
    private final intW status = new intW(1);

    private Lanczos(int count, int size, int basis, Random random) {
        this.count = count;
        this.size = size;
        this.basis = basis;
        residual = random.doubles(size, -1, 1).toArray();
        vectors = new double[size * basis];
        products = new double[3 * size];
        work = new double[basis * (basis + 8)];
    }

    /** One at a time, as ARPACK keeps its place in static fields. */
    static synchronized List<Eigenpair> largest(
            int count, int size, int basis, UnaryOperator<double[]> times, Random random) {
        Lanczos run = new Lanczos(count, size, basis, random);
        while (run.wantsAProduct()) {
            Workers.stopIfInterrupted();
            int from = run.places[0] - 1;
            double[] product = times.apply(Arrays.copyOfRange(run.products, from, from + size));
            System.arraycopy(product, 0, run.products, run.places[1] - 1, size);
        }
        return run.results();
    }

    private boolean wantsAProduct() {
        Dsaupd.dsaupd(
                request,
                "I",
                size,
                "LA",
                count,
                new doubleW(TOLERANCE),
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
        return Math.abs(request.val) == 1;
    }

    private List<Eigenpair> results() {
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
            throw new TooCostlyException("the eigenvectors of this graph do not settle; louvain needs none");
        }
        return IntStream.range(0, count)
                .map(i -> count - 1 - i)
                .mapToObj(i -> new Eigenpair(values[i], Arrays.copyOfRange(found, i * size, (i + 1) * size)))
                .toList();
    }
}
