package io.hubdrift.analysis.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hubdrift.base.Seeds;
import io.hubdrift.file.EdgeListFile;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.lab.simulate.GeneratedGraph;
import io.hubdrift.lab.simulate.ModularGrowth;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.testing.PublicData;
import io.hubdrift.testing.TestGraphs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.clustering.UndirectedModularityMeasurer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CommunityMethodTest {
    @ParameterizedTest
    @EnumSource
    void eachFindsCliquesInARingAndApartWhateverTheScaleOfTheWeights(CommunityMethod method) {
        GeneratedGraph ties = new GeneratedGraph();
        for (int node = 0; node < 72; node++) {
            for (int other = node / 12 * 12; other < node; other++) {
                ties.add(node, other);
            }
        }
        IntStream.range(0, 4).forEach(clique -> ties.add(12 * clique, 12 * ((clique + 1) % 4) + 1));
        Snapshot graph = ties.snapshot();

        for (SpectralClustering.Cut cut : SpectralClustering.Cut.values()) {
            assertThat(recovered(graph, method.divide(graph.ties(), 0, cut, 1), node -> node / 12))
                    .isEqualTo(1);
        }
        for (String weight : List.of("1e308", "1e-300")) {
            Adjacency extreme = TestGraphs.of("a-b-c-d:W e-f-g-h:W d-e:W".replace("W", weight))
                    .ties();
            assertThat(divide(method, extreme, 0).labels()).containsExactly(0, 0, 0, 0, 1, 1, 1, 1);
        }
        assertThat(divide(method, TestGraphs.of("").ties(), 0).count()).isZero();
        assertThat(divide(method, TestGraphs.of("a-b").ties(), 0).count()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "karate, LOUVAIN, 0.41",
        "football, LOUVAIN, 0.60",
        "karate, GIRVAN_NEWMAN, 0.4012",
        "football, GIRVAN_NEWMAN, 0.5996",
        "karate, SPECTRAL_MODULARITY, 0.3934"
    })
    void theyReachThePublishedModularity(String name, CommunityMethod method, double least) {
        Adjacency graph = EdgeListFile.read(
                        PublicData.file("communities/" + name + ".edges"), FileSettings.AUTO, note -> {})
                .ties();

        assertThat(Modularity.of(graph, divide(method, graph, 0))).isGreaterThanOrEqualTo(least);
    }

    @Test
    void modularityAgreesWithJGraphTAndLouvainsCommunitiesAreConnected() {
        Adjacency graph = RandomGraphs.erdosRenyi(500, 700, 1)
                .snapshot((source, target) -> 1 + source % 5)
                .ties();
        NodePartition found = Louvain.of(graph);

        List<Set<Integer>> sets = Arrays.stream(found.members())
                .map(members -> Arrays.stream(members).boxed().collect(Collectors.toSet()))
                .toList();
        assertThat(Modularity.of(graph, found))
                .isCloseTo(
                        new UndirectedModularityMeasurer<>(TestGraphs.toJGraphT(graph, w -> w)).modularity(sets),
                        within(1e-12))
                .isGreaterThan(0.65);
        assertThat(found.splitIntoComponents(graph).count()).isEqualTo(found.count());
    }

    @Test
    void sparseEigenvaluesAreThoseOfAPath() {
        GeneratedGraph path = new GeneratedGraph();
        IntStream.range(1, 200).forEach(node -> path.add(node - 1, node));

        List<Eigenpair> largest = Eigenpair.largest(3, 200, path.snapshot().ties()::times, new Random(1));

        for (int k = 1; k <= 3; k++) {
            assertThat(largest.get(k - 1).value()).isCloseTo(2 * Math.cos(k * Math.PI / 201), within(1e-9));
        }
    }

    @Test
    void theMixtureRecoversTheGroupsOfModularGrowth() {
        double mean = IntStream.rangeClosed(1, 8)
                .mapToDouble(seed -> {
                    ModularGrowth grown = ModularGrowth.of(1000, 5, 5, 0.9, Seeds.of(seed, 0));
                    Snapshot graph = grown.ties().snapshot();
                    int groups = grown.groups().getInt(999) + 1;
                    return recovered(
                            graph, divide(CommunityMethod.MIXTURE, graph.ties(), groups), grown.groups()::getInt);
                })
                .average()
                .orElseThrow();

        assertThat(mean).isGreaterThanOrEqualTo(0.95);
    }

    @Test
    void theMixtureRecoversGroupsThatDifferOnlyInWeight() {
        for (int seed = 1; seed <= 3; seed++) {
            Snapshot graph = RandomGraphs.erdosRenyi(100, 2475, seed)
                    .snapshot((source, target) -> source % 4 == target % 4 ? 3 + 2 * (source % 4) : 1);

            assertThat(recovered(graph, divide(CommunityMethod.MIXTURE, graph.ties(), 4), node -> node % 4))
                    .isGreaterThanOrEqualTo(0.95);
            Snapshot plain = graph.unweighted();
            assertThat(recovered(plain, divide(CommunityMethod.MIXTURE, plain.ties(), 4), node -> node % 4))
                    .isLessThan(0.5);
        }
    }

    @Test
    void girvanNewmanRefusesALargeGraphAndNamesAnotherMethod() {
        Adjacency graph =
                RandomGraphs.preferential(20_000, 100_000, 1).snapshot().ties();

        assertThatThrownBy(() -> divide(CommunityMethod.GIRVAN_NEWMAN, graph, 0))
                .hasMessageContaining("louvain suits any size");
    }

    @Test
    void theQualityOfATriangleWithATail() {
        Adjacency graph = TestGraphs.of("a-b-c c-d d-e e-f a-f").ties();

        assertThat(CommunityQuality.of(graph, new int[] {0, 1, 2, 3}))
                .isEqualTo(new CommunityQuality(8.0 / 12, 4, 0.5, 0.25, 0.2, 0.2 + 2.0 / 8, 0.75));
    }

    @Test
    void aPlantedCliqueIsTheInnermostCoreAndTheLargestQuasiClique() {
        GeneratedGraph ties = RandomGraphs.erdosRenyi(1000, 3000, 1);
        IntStream.range(0, 15).forEach(node -> IntStream.range(0, node).forEach(other -> ties.add(node, other)));
        Snapshot graph = ties.snapshot();
        int[] planted = IntStream.range(0, 15)
                .map(node -> graph.find(GeneratedGraph.id(node)))
                .sorted()
                .toArray();

        DenseSubgraphs dense = new DenseSubgraphs(graph.ties());

        assertThat(dense.innermost()).isEqualTo(14);
        assertThat(dense.innermostCores()).containsExactly(planted);
        assertThat(dense.quasiCliques(0.8))
                .startsWith(planted)
                .allMatch(group -> CommunityQuality.of(graph.ties(), group).internalDensity() >= 0.8);
    }

    private static NodePartition divide(CommunityMethod method, Adjacency graph, int groups) {
        return method.divide(graph, groups, SpectralClustering.Cut.NORMALISED, 1);
    }

    /** The share of nodes in their true group, where each found group stands for one true group, best overlap first. */
    private static double recovered(Snapshot graph, NodePartition found, IntUnaryOperator truth) {
        var overlaps = IntStream.range(0, graph.nodeCount())
                .mapToObj(node -> List.of(
                        found.of(node),
                        truth.applyAsInt(Integer.parseInt(graph.id(node).substring(1)))))
                .collect(Collectors.groupingBy(pair -> pair, Collectors.counting()));
        BitSet foundTaken = new BitSet();
        BitSet trueTaken = new BitSet();
        double right = 0;
        for (List<Integer> pair : overlaps.keySet().stream()
                .sorted(Comparator.comparing(overlaps::get).reversed())
                .toList()) {
            if (!foundTaken.get(pair.get(0)) && !trueTaken.get(pair.get(1))) {
                foundTaken.set(pair.get(0));
                trueTaken.set(pair.get(1));
                right += overlaps.get(pair);
            }
        }
        return right / graph.nodeCount();
    }
}
