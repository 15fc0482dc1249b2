package io.hubdrift.analysis.gene;

import io.hubdrift.base.Seeds;
import io.hubdrift.base.TooCostlyException;
import io.hubdrift.base.Workers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Asks of each gene whether its mutual information with the others differs between two sets of samples by more than it
 * does when the samples are shuffled (equations 11 and 12 of the DiffRank paper).
 *
 * <p>The true split counts as one of the shuffles, so no p-value is 0. All genes are tested, and not only the hubs:
 * hubs are picked for differing, so their p-values are small even for random labels. The false-discovery rate, by
 * Benjamini and Hochberg over all genes, allows for that.
 */
public final class PermutationSignificance {
    private static final double STEPS_PER_PAIR_AND_WORD = 2;

    private final int permutations;
    private final double[] distances;
    private final double[] pValues;
    private final double[] rates;

    public PermutationSignificance(
            ExpressionMatrix expression, int permutations, long seed, int threads, DoubleConsumer progress) {
        this.permutations = permutations;
        distances = SampleSplit.asGiven(expression).distances();
        AtomicIntegerArray reached = new AtomicIntegerArray(distances.length);
        Workers.run(threads, permutations, (thread, permutation) -> {
            double[] shuffled = SampleSplit.shuffled(expression, new Random(Seeds.of(seed, permutation)))
                    .distances();
            for (int gene = 0; gene < shuffled.length; gene++) {
                reached.addAndGet(gene, shuffled[gene] >= distances[gene] - 1e-12 ? 1 : 0);
            }
            if (thread == 0) {
                progress.accept((double) permutation / permutations);
            }
        });
        pValues = new double[distances.length];
        Arrays.setAll(pValues, gene -> (reached.get(gene) + 1.0) / (permutations + 1.0));
        rates = falseDiscoveryRates(pValues);
    }

    /** Refuses a test that would take more than a few minutes. */
    public static void checkCost(ExpressionMatrix expression, int permutations) {
        double genes = expression.genes().size();
        double words = Math.ceil(expression.firstCount() / 64.0) + Math.ceil(expression.secondCount() / 64.0);
        TooCostlyException.check(
                genes * genes / 2 * (permutations + 4.0) * words * STEPS_PER_PAIR_AND_WORD,
                "the permutation test",
                "take fewer --genes or --permutations");
    }

    public int permutations() {
        return permutations;
    }

    public double distance(int gene) {
        return distances[gene];
    }

    public double pValue(int gene) {
        return pValues[gene];
    }

    /** Among the genes whose p-values are as small as this one's, the share that is expected to be chance. */
    public double falseDiscoveryRate(int gene) {
        return rates[gene];
    }

    static double[] falseDiscoveryRates(double[] pValues) {
        int[] order = IntStream.range(0, pValues.length).toArray();
        IntArrays.quickSort(order, (a, b) -> Double.compare(pValues[a], pValues[b]));
        double[] rates = new double[pValues.length];
        double least = 1;
        for (int place = order.length; place > 0; place--) {
            least = Math.min(least, pValues[order[place - 1]] * order.length / place);
            rates[order[place - 1]] = least;
        }
        return rates;
    }
}
