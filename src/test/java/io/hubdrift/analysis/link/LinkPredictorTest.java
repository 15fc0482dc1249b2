package io.hubdrift.analysis.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hubdrift.analysis.link.LinkPredictor.Link;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.lab.simulate.GeneratedGraph;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.testing.TestGraphs;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.alg.interfaces.LinkPredictionAlgorithm;
import org.jgrapht.alg.linkprediction.AdamicAdarIndexLinkPrediction;
import org.jgrapht.alg.linkprediction.CommonNeighborsLinkPrediction;
import org.jgrapht.alg.linkprediction.PreferentialAttachmentLinkPrediction;
import org.jgrapht.alg.linkprediction.ResourceAllocationIndexLinkPrediction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LinkPredictorTest {
    @Test
    void theBestPairsAreThoseOfJGraphTOverAllPairs() {
        Adjacency graph = RandomGraphs.preferential(120, 300, 1).snapshot().ties();
        var theirs = TestGraphs.toJGraphT(graph, weight -> 1);
        Map<LinkMethod, LinkPredictionAlgorithm<Integer, ?>> rivals = Map.of(
                LinkMethod.COMMON_NEIGHBOURS, new CommonNeighborsLinkPrediction<>(theirs),
                LinkMethod.ADAMIC_ADAR, new AdamicAdarIndexLinkPrediction<>(theirs),
                LinkMethod.RESOURCE_ALLOCATION, new ResourceAllocationIndexLinkPrediction<>(theirs),
                LinkMethod.PREFERENTIAL_ATTACHMENT, new PreferentialAttachmentLinkPrediction<>(theirs));

        rivals.forEach((method, rival) -> {
            double[] best = IntStream.range(0, 120 * 120)
                    .filter(pair -> pair / 120 < pair % 120 && !graph.hasTie(pair / 120, pair % 120))
                    .mapToObj(pair -> rival.predict(pair / 120, pair % 120))
                    .sorted(Comparator.reverseOrder())
                    .limit(50)
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            List<Link> links = predictor(graph, method).ofAll(50);

            assertThat(links.stream().mapToDouble(Link::score).toArray()).containsExactly(best, within(1e-9));
            assertThat(links).doesNotHaveDuplicates();
        });
    }

    @Test
    void aStarDoesNotBringAllPairsButItsCentreStillCounts() {
        GeneratedGraph ties = new GeneratedGraph().add(1, 2).add(2, 3);
        IntStream.rangeClosed(1, 200_000).forEach(leaf -> ties.add(0, leaf));
        Snapshot star = ties.snapshot();

        assertThat(predictor(star.ties(), LinkMethod.COMMON_NEIGHBOURS).ofAll(10))
                .containsExactly(new Link(star.find("n1"), star.find("n3"), 2));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PREFERENTIAL_ATTACHMENT")
    void eachStaysWithinDenseGroupsAndIsRepeatable(LinkMethod method) {
        Snapshot graph = grouped(0.4, 0.003, 20);

        List<Link> links = predictor(graph.ties(), method).ofAll(50);

        assertThat(shareWithinGroups(graph, links, 20)).isGreaterThan(0.9);
        assertThat(links)
                .noneMatch(link -> graph.ties().hasTie(link.source(), link.target()))
                .isEqualTo(predictor(graph.ties(), method).ofAll(50));
        assertThat(predictor(TestGraphs.of("").ties(), method).ofAll(5)).isEmpty();
        assertThat(predictor(TestGraphs.of("a-b b-c").ties(), method).ofAll(5)).hasSize(1);
    }

    @Test
    void theClassifierUsesWhatIsKnownOfTheNodes() {
        Snapshot graph = grouped(0.02, 0.005, 2);
        Map<String, double[]> rows = new HashMap<>();
        graph.ids().forEach(id -> rows.put(id, new double[] {Integer.parseInt(id.substring(1)) % 2, 7}));

        List<Link> informed =
                new LinkPredictor(graph.ties(), LinkMethod.CLASSIFIER, NodeFeatures.of(graph, rows), 1).ofAll(200);

        assertThat(shareWithinGroups(graph, informed, 2)).isGreaterThan(0.97);
        assertThat(shareWithinGroups(
                        graph, predictor(graph.ties(), LinkMethod.CLASSIFIER).ofAll(200), 2))
                .isLessThan(0.85);
    }

    @Test
    void reportsTakeFriendsOfFriendsOnlyWhereTrianglesClose() {
        assertThat(LinkMethod.cheapFor(grouped(0.4, 0.003, 20).ties())).isEqualTo(LinkMethod.ADAMIC_ADAR);
        assertThat(LinkMethod.cheapFor(
                        RandomGraphs.preferential(2000, 4000, 1).snapshot().ties()))
                .isEqualTo(LinkMethod.PREFERENTIAL_ATTACHMENT);
    }

    private static LinkPredictor predictor(Adjacency graph, LinkMethod method) {
        return new LinkPredictor(graph, method, NodeFeatures.NONE, 1);
    }

    private static Snapshot grouped(double within, double across, int groups) {
        Random random = new Random(1);
        GeneratedGraph ties = new GeneratedGraph();
        for (int node = 0; node < 400; node++) {
            for (int other = 0; other < node; other++) {
                if (random.nextDouble() < (node % groups == other % groups ? within : across)) {
                    ties.add(node, other);
                }
            }
        }
        return ties.snapshot();
    }

    private static double shareWithinGroups(Snapshot graph, List<Link> links, int groups) {
        return links.stream()
                .mapToInt(link -> Integer.parseInt(graph.id(link.source()).substring(1))
                        - Integer.parseInt(graph.id(link.target()).substring(1)))
                .map(difference -> difference % groups == 0 ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
