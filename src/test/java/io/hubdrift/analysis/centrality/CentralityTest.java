package io.hubdrift.analysis.centrality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hubdrift.base.TooCostlyException;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.rank.RankSettings;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.score.Rankings;
import io.hubdrift.testing.TestGraphs;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.alg.scoring.ClosenessCentrality;
import org.jgrapht.alg.scoring.Coreness;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.junit.jupiter.api.Test;

class CentralityTest {
    /** Sparse ones fall apart. Weights are powers of two, whose inverses add up without rounding in JGraphT. */
    @Property(tries = 60, seed = "1")
    void theyAgreeWithJGraphT(
            @ForAll @IntRange(min = 10, max = 120) int ties, @ForAll long seed, @ForAll boolean hops) {
        Adjacency graph = RandomGraphs.erdosRenyi(40, ties, seed)
                .snapshot((source, target) -> 1 << (source + target) % 3)
                .ties();
        Distance distance = hops ? Distance.HOPS : Distance.INVERSE;
        var lengths = TestGraphs.toJGraphT(graph, weight -> hops ? 1 : 1 / weight);
        var weights = TestGraphs.toJGraphT(graph, weight -> weight);

        assertClose(Centrality.BETWEENNESS.of(graph, distance, 2), new BetweennessCentrality<>(lengths).getScores());
        assertClose(Centrality.CORE.of(graph, distance, 1), new Coreness<>(weights).getScores());
        assertClose(
                Centrality.PAGERANK.of(graph, distance, 1),
                new org.jgrapht.alg.scoring.PageRank<>(weights, 0.85, 1000, 1e-14).getScores());
        var paths = new FloydWarshallShortestPaths<>(lengths);
        double[] closeness = Centrality.CLOSENESS.of(graph, distance, 2);
        double[] graphCentrality = Centrality.GRAPH.of(graph, distance, 2);
        for (int node = 0; node < graph.nodeCount(); node++) {
            int source = node;
            var far = IntStream.range(0, graph.nodeCount())
                    .mapToDouble(target -> paths.getPathWeight(source, target))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            double share = (far.getCount() - 1.0) / (graph.nodeCount() - 1);
            assertThat(closeness[node]).isCloseTo(share * share / far.getSum(), within(1e-12));
            assertThat(graphCentrality[node]).isCloseTo(share / far.getMax(), within(1e-12));
        }
    }

    @Test
    void closenessOnAConnectedGraphIsOneOverTheSumOfDistances() {
        Adjacency graph = RandomGraphs.preferential(60, 100, 1).snapshot().ties();

        assertClose(
                Centrality.CLOSENESS.of(graph, Distance.HOPS, 1),
                new ClosenessCentrality<>(TestGraphs.toJGraphT(graph, weight -> 1), false, false).getScores());
    }

    @Test
    void stressCountsPathsWhereBetweennessSharesThem() {
        Adjacency diamondWithATail = TestGraphs.of("a-b a-c b-d c-d d-e").ties();

        assertThat(Centrality.STRESS.of(diamondWithATail, Distance.HOPS, 1)).containsExactly(1, 2, 2, 5, 0);
        assertThat(Centrality.BETWEENNESS.of(diamondWithATail, Distance.HOPS, 1))
                .containsExactly(0.5, 1, 1, 3.5, 0);
    }

    @Test
    void lengthsThatDifferByRoundingAreEqual() {
        Adjacency thirds = TestGraphs.of("a-b:10 b-c:5 a-c:3.3333333333333335").ties();

        assertThat(Centrality.BETWEENNESS.of(thirds, Distance.INVERSE, 1)).containsExactly(0, 0.5, 0);
    }

    @Test
    void betweennessIsRightWithMorePathsThanADoubleCanCount() {
        int layers = 330;
        SnapshotBuilder builder = new SnapshotBuilder();
        for (int node = 10; node < 10 * layers; node++) {
            for (int i = 0; i < 10; i++) {
                builder.add("%04d".formatted(node), "%04d".formatted(node / 10 * 10 - 10 + i), 1);
            }
        }
        Adjacency graph = builder.build().ties();

        double[] betweenness = Centrality.BETWEENNESS.of(graph, Distance.HOPS, 2);

        for (int node = 0; node < betweenness.length; node++) {
            int layer = node / 10;
            // A tenth of the pairs across its layer, and a share of the 45 pairs within each layer beside it.
            double expected = 10.0 * layer * (layers - 1 - layer)
                    + IntStream.of(layer - 1, layer + 1)
                            .filter(beside -> beside >= 0 && beside < layers)
                            .mapToDouble(beside -> beside == 0 || beside == layers - 1 ? 4.5 : 2.25)
                            .sum();
            assertThat(betweenness[node]).isCloseTo(expected, within(1e-9 * expected));
        }
        assertThatThrownBy(() -> Centrality.STRESS.of(graph, Distance.HOPS, 2))
                .isInstanceOf(TooCostlyException.class)
                .hasMessageContaining("betweenness has no such limit");
    }

    @Test
    void hubsAndAuthoritiesAreTheLeadingEigenvector() {
        Adjacency graph = RandomGraphs.erdosRenyi(30, 90, 1)
                .snapshot((source, target) -> 1 + source % 3)
                .ties();
        RealMatrix matrix = MatrixUtils.createRealMatrix(graph.nodeCount(), graph.nodeCount());
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                matrix.setEntry(node, graph.target(arc), graph.weight(arc));
            }
        }
        double[] leading = new EigenDecomposition(matrix).getEigenvector(0).toArray();
        double sum = Arrays.stream(leading).sum();
        Arrays.setAll(leading, node -> leading[node] / sum);

        assertThat(Centrality.HUB.of(graph, Distance.HOPS, 1)).containsExactly(leading, within(1e-10));
        assertThat(Centrality.AUTHORITY.of(graph, Distance.HOPS, 1)).containsExactly(leading, within(1e-10));
    }

    @Test
    void threadsDoNotChangeADigitAndHugeWeightsDoNotOverflow() {
        Adjacency graph = RandomGraphs.preferential(500, 1500, 1).snapshot().ties();
        Adjacency huge = TestGraphs.of("a-b-c:1e308 c-d:1e308").ties();
        Adjacency plain = TestGraphs.of("a-b-c c-d").ties();

        for (Centrality centrality : Centrality.values()) {
            assertThat(centrality.of(graph, Distance.HOPS, 3)).isEqualTo(centrality.of(graph, Distance.HOPS, 1));
            assertThat(centrality.of(huge, Distance.HOPS, 1))
                    .containsExactly(centrality.of(plain, Distance.HOPS, 1), within(1e-12));
        }
    }

    @Test
    void aSearchFromEveryNodeOfALargeGraphIsRefusedAtOnce() {
        Adjacency graph = RandomGraphs.grid(400).snapshot().ties();

        assertThatThrownBy(() -> Centrality.BETWEENNESS.of(graph, Distance.HOPS, 1))
                .hasMessageContaining("degree, pagerank and core suit any size");
    }

    @Test
    void theBaselinesAreThePapersEquations() {
        Snapshot before = TestGraphs.of("a-b a-c a-d a-e");
        Snapshot after = TestGraphs.of("a-b b-c f-g");
        SnapshotPair pair = new SnapshotPair(before, after);
        RankSettings settings = new RankSettings(0.75, Distance.HOPS, 1);
        var was =
                new org.jgrapht.alg.scoring.PageRank<>(TestGraphs.toJGraphT(pair.before(), w -> w), 0.85, 1000, 1e-14);
        var is = new org.jgrapht.alg.scoring.PageRank<>(TestGraphs.toJGraphT(pair.after(), w -> w), 0.85, 1000, 1e-14);

        Rankings degree = CentralityDifference.rank(pair, Centrality.DEGREE, settings);
        Rankings pageRank = CentralityDifference.rank(pair, Centrality.PAGERANK, settings);

        assertThat(IntStream.range(0, 7).mapToDouble(degree.both()::score))
                .containsExactly(0.5, 0.75, 0.25, 0.25, 0.25, 0.5, 0.5);
        assertThat(IntStream.range(0, 7).mapToDouble(degree.fading()::score))
                .containsExactly(0.5, 0.0, 0.0, 0.25, 0.25, 0.0, 0.0);
        for (int node = 0; node < 7; node++) {
            assertThat(pageRank.both().score(node))
                    .isCloseTo(Math.abs(is.getVertexScore(node) - was.getVertexScore(node)), within(1e-12));
        }
    }

    private static void assertClose(double[] found, Map<Integer, ? extends Number> expected) {
        assertThat(found)
                .containsExactly(
                        IntStream.range(0, found.length)
                                .mapToDouble(node -> expected.get(node).doubleValue())
                                .toArray(),
                        within(1e-9));
    }
}
