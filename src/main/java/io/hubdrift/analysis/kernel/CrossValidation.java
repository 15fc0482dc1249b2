package io.hubdrift.analysis.kernel;

import io.hubdrift.base.Seeds;
import io.hubdrift.base.TooCostlyException;
import io.hubdrift.base.Workers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Measures how well a support vector machine tells classes of graphs apart, by nested cross-validation. For each outer
 * fold, inner folds of the other graphs alone choose the cost of an error and the form of the kernel: its cosine, or a
 * Gaussian of the distance that it defines. All folds have the classes in proportion.
 */
public final class CrossValidation {
    private static final int OUTER_FOLDS = 10;
    private static final int INNER_FOLDS = 5;
    private static final double[] COSTS = {0.1, 1, 10, 100, 1000};

    /** In units of the mean squared distance between two graphs. */
    private static final double[] WIDTHS = {0.1, 1, 10};

    /** LIBSVM takes an object for each entry of each kernel. */
    private static final int MAX_GRAPHS = 2000;

    private final int[] classes;
    private final List<SupportVectorMachine> machines = new ArrayList<>();

    /** Some examples, dealt into folds. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Folds(int[] dealt, int count) {
        int[] in(int fold) {
            return select(fold, true);
        }

        int[] outside(int fold) {
            return select(fold, false);
        }

        private int[] select(int fold, boolean isIn) {
            return IntStream.range(0, dealt.length)
                    .filter(i -> (i % count == fold) == isIn)
                    .map(i -> dealt[i])
                    .toArray();
        }
    }

    private CrossValidation(KernelMatrix matrix, int[] classes) {
        this.classes = classes;
        machines.add(new SupportVectorMachine(
                (a, b) -> matrix.kernel(a, b)
                        / Math.max(Double.MIN_NORMAL, Math.sqrt(matrix.kernel(a, a) * matrix.kernel(b, b))),
                classes));
        SupportVectorMachine.Kernel squared =
                (a, b) -> matrix.kernel(a, a) + matrix.kernel(b, b) - 2 * matrix.kernel(a, b);
        int size = classes.length;
        double mean = IntStream.range(0, size * size)
                .mapToDouble(cell -> squared.of(cell / size, cell % size))
                .average()
                .orElse(0);
        for (double width : mean > 0 ? WIDTHS : new double[0]) {
            machines.add(new SupportVectorMachine((a, b) -> StrictMath.exp(-squared.of(a, b) / mean / width), classes));
        }
    }

    /** Refuses more graphs than it can hold. */
    public static void checkCost(int graphs) {
        if (graphs > MAX_GRAPHS) {
            throw new TooCostlyException(
                    "classify takes at most 2,000 graphs, and there are " + graphs + "; take a sample");
        }
    }

    /** The share of the graphs that were classified rightly while they were held out. */
    public static double accuracy(KernelMatrix matrix, int[] classes, long seed, int threads) {
        CrossValidation validation = new CrossValidation(matrix, classes);
        Folds outer = validation.deal(IntStream.range(0, classes.length).toArray(), OUTER_FOLDS, Seeds.of(seed, -1));
        int[] hits = new int[outer.count()];
        Workers.run(
                threads,
                outer.count(),
                (thread, fold) ->
                        hits[fold] = validation.hits(outer.outside(fold), outer.in(fold), Seeds.of(seed, fold)));
        return (double) IntStream.of(hits).sum() / classes.length;
    }

    private int hits(int[] training, int[] testing, long seed) {
        Folds inner = deal(training, INNER_FOLDS, seed);
        SupportVectorMachine best = machines.get(0);
        double bestCost = COSTS[0];
        int most = -1;
        for (SupportVectorMachine machine : machines) {
            for (double cost : COSTS) {
                Workers.stopIfInterrupted();
                int hits = IntStream.range(0, inner.count())
                        .map(fold -> machine.hits(inner.outside(fold), inner.in(fold), cost))
                        .sum();
                if (hits > most) {
                    most = hits;
                    best = machine;
                    bestCost = cost;
                }
            }
        }
        return best.hits(training, testing, bestCost);
    }

    private Folds deal(int[] examples, int folds, long seed) {
        int[] dealt = IntArrays.shuffle(examples.clone(), new Random(seed));
        IntArrays.stableSort(dealt, (a, b) -> Integer.compare(classes[a], classes[b]));
        return new Folds(dealt, Math.min(folds, dealt.length));
    }
}
