package io.hubdrift.analysis.gene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hubdrift.base.Seeds;
import io.hubdrift.file.NumericTableFile;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.testing.PublicData;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;

class PermutationSignificanceTest {
    @Test
    void mutualInformationIsThatOfTheTableOfThirds() {
        ExpressionMatrix expression = new ExpressionMatrix(levels(100, 10, 1), levels(7, 10, 2), 40, 1);
        int[] samples = IntStream.range(0, 100).toArray();
        MutualInformation information = new MutualInformation(expression, samples);

        for (int gene = 1; gene < 40; gene++) {
            double[][] table = new double[3][3];
            for (int sample : samples) {
                table[third(expression, 0, sample)][third(expression, gene, sample)] += 0.01;
            }
            double[] margins = {0.33, 0.34, 0.33};
            double expected = -2.0 / 100;
            for (int cell = 0; cell < 9; cell++) {
                double share = table[cell / 3][cell % 3];
                expected += share == 0 ? 0 : share * Math.log(share / margins[cell / 3] / margins[cell % 3]);
            }
            assertThat(information.between(0, gene)).isCloseTo(expected, within(1e-12));
        }
    }

    @Test
    void aModuleThatFallsApartIsFoundAndAGeneThatIsOnlyHigherIsNot() {
        Map<String, double[]> second = levels(30, 0, 2);
        Arrays.setAll(second.get("g39"), sample -> second.get("g39")[sample] + 100);
        ExpressionMatrix expression = new ExpressionMatrix(levels(50, 12, 1), second, 40, 1);

        PermutationSignificance test = new PermutationSignificance(expression, 500, 1, 2, done -> {});

        assertThat(IntStream.range(0, 40).filter(gene -> test.falseDiscoveryRate(gene) < 0.05))
                .contains(IntStream.range(0, 12).boxed().toArray(Integer[]::new))
                .hasSizeLessThan(15)
                .doesNotContain(39);
    }

    @Test
    void unequalSetsOfTheSameKindGiveUniformPValuesAndNetworksOfOneSize() {
        assertUniform(seed -> new ExpressionMatrix(levels(47, 10, 2 * seed), levels(12, 10, 2 * seed + 1), 40, seed));

        SampleSplit split = SampleSplit.asGiven(new ExpressionMatrix(levels(90, 10, 1), levels(25, 10, 2), 40, 1));
        assertThat(split.firstNetwork(0.1).ties().tieCount()).isCloseTo(78, within(8));
        assertThat(split.secondNetwork(0.1).ties().tieCount()).isCloseTo(78, within(8));
    }

    @Test
    void shuffledLabelsOfRealSamplesGiveUniformPValues() {
        Map<String, double[]> all =
                NumericTableFile.read(PublicData.file("genes/golub-ALL.csv"), FileSettings.AUTO, n -> {});
        Map<String, double[]> aml =
                NumericTableFile.read(PublicData.file("genes/golub-AML.csv"), FileSettings.AUTO, n -> {});

        assertUniform(seed -> {
            int[] order = IntArrays.shuffle(IntStream.range(0, 72).toArray(), new Random(seed * 7919));
            Map<String, double[]> first = new HashMap<>();
            Map<String, double[]> second = new HashMap<>();
            all.keySet().stream().limit(500).forEach(gene -> {
                double[] levels = Arrays.stream(order)
                        .mapToDouble(sample -> sample < 47 ? all.get(gene)[sample] : aml.get(gene)[sample - 47])
                        .toArray();
                first.put(gene, Arrays.copyOf(levels, 47));
                second.put(gene, Arrays.copyOfRange(levels, 47, 72));
            });
            return new ExpressionMatrix(first, second, 40, seed);
        });
    }

    @Test
    void falseDiscoveryRatesAreBenjaminiAndHochbergs() {
        assertThat(PermutationSignificance.falseDiscoveryRates(new double[] {0.04, 0.01, 0.9, 0.03}))
                .containsExactly(new double[] {0.16 / 3, 0.04, 0.9, 0.16 / 3}, within(1e-12));
    }

    /** The genes of one data set depend on each other, so each set gives one p-value. */
    private static void assertUniform(LongFunction<ExpressionMatrix> sets) {
        double[] pValues = new double[300];
        int withADiscovery = 0;
        for (int set = 0; set < pValues.length; set++) {
            PermutationSignificance test = new PermutationSignificance(sets.apply(set), 199, set, 1, done -> {});
            pValues[set] = test.pValue(set % 40);
            withADiscovery += IntStream.range(0, 40).anyMatch(gene -> test.falseDiscoveryRate(gene) <= 0.1) ? 1 : 0;
        }
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(), pValues))
                .isGreaterThan(0.01);
        assertThat(DoubleStream.of(pValues).filter(p -> p <= 0.05).count()).isBetween(6L, 26L);
        assertThat(withADiscovery).isLessThan(40);
    }

    /** Forty genes, of which the first so many rise and fall together. */
    private static Map<String, double[]> levels(int samples, int module, long seed) {
        Random random = new Random(Seeds.of(seed, 0));
        double[] common =
                DoubleStream.generate(random::nextGaussian).limit(samples).toArray();
        Map<String, double[]> levels = new HashMap<>();
        for (int gene = 0; gene < 40; gene++) {
            double share = gene < module ? 3 : 0;
            levels.put(
                    "g%02d".formatted(gene),
                    DoubleStream.of(common)
                            .map(level -> share * level + random.nextGaussian())
                            .toArray());
        }
        return levels;
    }

    private static int third(ExpressionMatrix expression, int gene, int sample) {
        int rank = Arrays.stream(expression.order(gene))
                .filter(each -> each < 100)
                .boxed()
                .toList()
                .indexOf(sample);
        return rank < 33 ? 0 : rank < 67 ? 1 : 2;
    }
}
