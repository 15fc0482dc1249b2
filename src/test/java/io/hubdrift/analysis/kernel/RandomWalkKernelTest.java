package io.hubdrift.analysis.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hubdrift.base.Seeds;
import io.hubdrift.file.TuDataset;
import io.hubdrift.graph.LabelledGraph;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.result.ClassificationResult;
import io.hubdrift.testing.PublicData;
import io.hubdrift.testing.TestGraphs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class RandomWalkKernelTest {
    @Property(tries = 40, seed = "1")
    void itIsTheSumOverTheInverseOnTheProductGraph(@ForAll @IntRange(min = 1, max = 3) int kinds, @ForAll long seed) {
        Snapshot first = RandomGraphs.erdosRenyi(8, 14, seed).snapshot();
        Snapshot second = RandomGraphs.erdosRenyi(9, 16, Seeds.of(seed, 1)).snapshot();
        List<LabelledGraph> labelled =
                List.of(labelled(first, node -> node % kinds), labelled(second, node -> node % kinds));

        KernelMatrix byLabels = KernelMatrix.byLabels(labelled, 2);
        KernelMatrix byIds = KernelMatrix.byIds(List.of(first, second), 2);

        assertThat(byLabels.kernel(0, 1))
                .isCloseTo(explicit(labelled.get(0), labelled.get(1), byLabels.decay()), within(1e-9));
        assertThat(byIds.kernel(1, 0))
                .isCloseTo(
                        explicit(labelled(first, node -> node), labelled(second, node -> node), byIds.decay()),
                        within(1e-9));
        assertThat(RandomWalkKernel.similarity(new SnapshotPair(first, second), 2))
                .isCloseTo(byIds.similarity(0, 1), within(1e-12));
    }

    @Test
    void similarityIsOneForTheSameTiesAndZeroWithNoneInCommon() {
        assertThat(similarity("a-b-c c-d", "a-b-c:5 c-d")).isEqualTo(1);
        assertThat(similarity("", "")).isEqualTo(1);
        assertThat(similarity("a-b c-d", "a-c b-d")).isZero();
        assertThat(similarity("", "a-b")).isZero();
        assertThat(similarity("a-b c-d", "a-b c-e")).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void moleculesAreClassifiedFarBetterThanByTheMajority() {
        TuDataset mutag =
                TuDataset.read(PublicData.file("molecules/MUTAG/MUTAG_A.txt").getParent());

        ClassificationResult found =
                ClassificationResult.of(mutag.classes(), () -> KernelMatrix.byLabels(mutag.graphs(), 2), 1, 2);

        assertThat(found.graphs()).isEqualTo(188);
        assertThat(found.accuracy()).isGreaterThanOrEqualTo(0.8);
    }

    @Test
    void classesThatAreDrawnAtRandomCannotBeLearnt() {
        KernelMatrix matrix = KernelMatrix.byIds(
                IntStream.range(0, 120)
                        .mapToObj(i ->
                                RandomGraphs.erdosRenyi(20, 40, Seeds.of(i, 0)).snapshot())
                        .toList(),
                2);

        assertThat(CrossValidation.accuracy(
                        matrix, new Random(1).ints(120, 0, 2).toArray(), 1, 2))
                .isBetween(0.35, 0.65);
    }

    private static double similarity(String before, String after) {
        return RandomWalkKernel.similarity(new SnapshotPair(TestGraphs.of(before), TestGraphs.of(after)), 1);
    }

    private static LabelledGraph labelled(Snapshot graph, IntUnaryOperator label) {
        return new LabelledGraph(
                graph.ties(),
                graph.ids().stream()
                        .mapToInt(id -> Integer.parseInt(id.substring(1)))
                        .map(label)
                        .toArray());
    }

    private static double explicit(LabelledGraph first, LabelledGraph second, double decay) {
        List<int[]> nodes = new ArrayList<>();
        for (int u = 0; u < first.labels().length; u++) {
            for (int v = 0; v < second.labels().length; v++) {
                if (first.labels()[u] == second.labels()[v]) {
                    nodes.add(new int[] {u, v});
                }
            }
        }
        RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(nodes.size());
        for (int i = 0; i < nodes.size(); i++) {
            for (int j = 0; j < nodes.size(); j++) {
                if (first.ties().hasTie(nodes.get(i)[0], nodes.get(j)[0])
                        && second.ties().hasTie(nodes.get(i)[1], nodes.get(j)[1])) {
                    matrix.setEntry(i, j, -decay);
                }
            }
        }
        return Arrays.stream(MatrixUtils.inverse(matrix).getData())
                .flatMapToDouble(Arrays::stream)
                .sum();
    }
}
