package io.hubdrift.analysis.gene;

import java.util.Arrays;

/**
 * The mutual information of every two genes, in nats, over some of the samples. Each gene's samples are cut into a low,
 * a middle and a high third by their order <i>among these samples</i>. So a gene that is merely higher in one set does
 * not look rewired, and every gene has the same margins.
 *
 * <p>The estimate is too high by about 2 / samples, which is taken off (Miller and Madow).
 */
final class MutualInformation {
    private final int words;

    /** For each gene, a bit for each of its low samples, and then for each of its high ones. */
    private final long[] bits;

    private final int third;
    private final int middle;
    private final double offset;

    /** count ln(count) / samples. */
    private final double[] terms;

    MutualInformation(ExpressionMatrix expression, int[] samples) {
        words = (samples.length + Long.SIZE - 1) / Long.SIZE;
        third = (samples.length + 1) / 3;
        middle = samples.length - 2 * third;
        terms = new double[samples.length + 1];
        Arrays.setAll(terms, count -> count == 0 ? 0 : count * StrictMath.log(count) / samples.length);
        offset = terms[samples.length] - 2 * (2 * terms[third] + terms[middle]) - 2.0 / samples.length;

        int[] places = new int[expression.firstCount() + expression.secondCount()];
        Arrays.fill(places, -1);
        for (int place = 0; place < samples.length; place++) {
            places[samples[place]] = place;
        }
        bits = new long[2 * words * expression.genes().size()];
        for (int gene = 0; gene < expression.genes().size(); gene++) {
            int rank = 0;
            for (int sample : expression.order(gene)) {
                int place = places[sample];
                if (place >= 0 && (rank < third || rank >= third + middle)) {
                    bits[(2 * gene + (rank < third ? 0 : 1)) * words + place / Long.SIZE] |= 1L << place;
                }
                rank += place >= 0 ? 1 : 0;
            }
        }
    }

    double between(int gene, int other) {
        int lowLow = 0;
        int lowHigh = 0;
        int highLow = 0;
        int highHigh = 0;
        int word = 2 * gene * words;
        int otherWord = 2 * other * words;
        int end = word + words;
        do {
            lowLow += Long.bitCount(bits[word] & bits[otherWord]);
            lowHigh += Long.bitCount(bits[word] & bits[otherWord + words]);
            highLow += Long.bitCount(bits[word + words] & bits[otherWord]);
            highHigh += Long.bitCount(bits[word + words] & bits[otherWord + words]);
            otherWord++;
        } while (++word < end);
        double corners = (terms[lowLow] + terms[highHigh]) + (terms[lowHigh] + terms[highLow]);
        double sides = (terms[third - lowLow - lowHigh] + terms[third - highLow - highHigh])
                + (terms[third - lowLow - highLow] + terms[third - lowHigh - highHigh]);
        return offset + corners + sides + terms[middle - 2 * third + lowLow + lowHigh + highLow + highHigh];
    }
}
