package io.hubdrift.analysis.gene;

import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import it.unimi.dsi.fastutil.doubles.Double2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A split of the gene samples into two sets of the true sizes, either as they came or at random. */
public final class SampleSplit {
    private final List<String> genes;
    private final MutualInformation first;
    private final MutualInformation second;

    private SampleSplit(ExpressionMatrix expression, int[] samples) {
        genes = expression.genes();
        first = new MutualInformation(expression, Arrays.copyOf(samples, expression.firstCount()));
        second =
                new MutualInformation(expression, Arrays.copyOfRange(samples, expression.firstCount(), samples.length));
    }

    public static SampleSplit asGiven(ExpressionMatrix expression) {
        return new SampleSplit(expression, samples(expression));
    }

    static SampleSplit shuffled(ExpressionMatrix expression, Random random) {
        return new SampleSplit(expression, IntArrays.shuffle(samples(expression), random));
    }

    /**
     * Ties the pairs of genes with the most mutual information in the first set, as near to this share of all pairs as
     * equal values allow. A fixed threshold, or weights, would make the set with fewer samples look the denser.
     */
    public Snapshot firstNetwork(double density) {
        return network(first, density);
    }

    public Snapshot secondNetwork(double density) {
        return network(second, density);
    }

    /** For each gene, the mean absolute difference between the sets in its mutual information with the others. */
    double[] distances() {
        double[] distances = new double[genes.size()];
        for (int gene = 1; gene < distances.length; gene++) {
            double sum = 0;
            for (int other = 0; other < gene; other++) {
                double distance = Math.abs(first.between(gene, other) - second.between(gene, other));
                sum += distance;
                distances[other] += distance;
            }
            distances[gene] += sum;
        }
        Arrays.setAll(distances, gene -> distances[gene] / (distances.length - 1));
        return distances;
    }

    private Snapshot network(MutualInformation information, double density) {
        double threshold = threshold(information, density * genes.size() * (genes.size() - 1) / 2);
        SnapshotBuilder builder = new SnapshotBuilder();
        for (int gene = 1; gene < genes.size(); gene++) {
            for (int other = 0; other < gene; other++) {
                if (rounded(information.between(gene, other)) >= threshold) {
                    builder.add(genes.get(gene), genes.get(other), 1);
                }
            }
        }
        return builder.build();
    }

    private double threshold(MutualInformation information, double wanted) {
        Double2LongOpenHashMap counts = new Double2LongOpenHashMap();
        for (int gene = 1; gene < genes.size(); gene++) {
            for (int other = 0; other < gene; other++) {
                counts.addTo(rounded(information.between(gene, other)), 1);
            }
        }
        double[] values = counts.keySet().doubleStream().sorted().toArray();
        int lowest = values.length - 1;
        long ties = counts.get(values[lowest]);
        while (lowest > 0 && (double) ties + (double) counts.get(values[lowest - 1]) / 2 <= wanted) {
            ties += counts.get(values[--lowest]);
        }
        return values[lowest];
    }

    /** The same counts in other cells add up in another order. */
    private static double rounded(double information) {
        return Math.rint(information * 1e6);
    }

    private static int[] samples(ExpressionMatrix expression) {
        return IntStream.range(0, expression.firstCount() + expression.secondCount())
                .toArray();
    }
}
