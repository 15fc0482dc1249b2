package io.hubdrift.analysis.gene;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Seeds;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.graph.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Gene expression in two sets of samples: for each of the most variable genes, the order of all the samples by its
 * level. Nothing here depends on which set a sample is in, so that shuffling the samples is a fair test.
 */
public final class ExpressionMatrix {
    private static final int MIN_SAMPLES = 6;

    private final List<String> genes;
    private final int[][] orders;
    private final int firstCount;
    private final int secondCount;

    /** A gene and its level in each sample, those of the first set first. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Pooled(String gene, double[] levels, double variance) {}

    /** Keeps up to so many genes. One that never varies is left out. */
    public ExpressionMatrix(Map<String, double[]> first, Map<String, double[]> second, int most, long seed) {
        checkHasAll(first, second, "second");
        checkHasAll(second, first, "first");
        firstCount = first.values().iterator().next().length;
        secondCount = second.values().iterator().next().length;
        if (Math.min(firstCount, secondCount) < MIN_SAMPLES) {
            throw new BadInputException("each file needs " + MIN_SAMPLES + " samples or more, as columns; these have "
                    + firstCount + " and " + secondCount);
        }
        List<Pooled> kept = first.entrySet().stream()
                .map(gene -> pool(gene.getKey(), gene.getValue(), second.getOrDefault(gene.getKey(), new double[0])))
                .filter(gene -> gene.variance() > 0)
                .sorted(Comparator.comparingDouble(Pooled::variance).reversed().thenComparing(Pooled::gene))
                .limit(most)
                .sorted(Comparator.comparing(Pooled::gene, Snapshot::compareIds))
                .toList();
        if (kept.size() < 3) {
            throw new BadInputException("a network needs three genes that vary, and there are " + kept.size());
        }
        genes = kept.stream().map(Pooled::gene).toList();
        Random random = new Random(Seeds.of(seed, -1));
        orders = kept.stream().map(gene -> order(gene.levels(), random)).toArray(int[][]::new);
    }

    public List<String> genes() {
        return genes;
    }

    public int firstCount() {
        return firstCount;
    }

    public int secondCount() {
        return secondCount;
    }

    /** The samples, from the lowest level of a gene to the highest. */
    int[] order(int gene) {
        return orders[gene];
    }

    private static Pooled pool(String gene, double[] first, double[] second) {
        double[] levels = DoubleStream.concat(DoubleStream.of(first), DoubleStream.of(second))
                .toArray();
        return new Pooled(gene, levels, StatUtils.variance(levels));
    }

    /** Equal levels go in a random order. In the order of the samples, all genes that are often 0 would agree. */
    private static int[] order(double[] levels, Random random) {
        int[] order = IntArrays.shuffle(IntStream.range(0, levels.length).toArray(), random);
        IntArrays.stableSort(order, (a, b) -> Double.compare(levels[a] + 0.0, levels[b] + 0.0));
        return order;
    }

    private static void checkHasAll(Map<String, double[]> wanted, Map<String, double[]> found, String which) {
        List<String> missing = wanted.keySet().stream()
                .filter(gene -> !found.containsKey(gene))
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException("the " + which + " file lacks " + missing.size()
                    + " of the other's genes, such as " + BadRecordException.quote(missing.get(0))
                    + "; both must list the same genes, as rows in any order");
        }
    }
}
