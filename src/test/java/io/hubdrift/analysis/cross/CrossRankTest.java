package io.hubdrift.analysis.cross;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.lab.simulate.GeneratedGraph;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.rank.score.Ranking;
import io.hubdrift.testing.TestGraphs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.IterativeLinearSolverEvent;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.IterationEvent;
import org.apache.commons.math3.util.IterationListener;
import org.junit.jupiter.api.Test;

class CrossRankTest {
    /** The definition, in dense matrices. */
    private record Dense(RealMatrix ties, RealMatrix copies, double c, double a) {
        static Dense of(SortedMap<String, Snapshot> byName, double[][] main, double c, double a) {
            List<Snapshot> graphs = List.copyOf(byName.values());
            List<int[]> all = new ArrayList<>();
            IntStream.range(0, graphs.size())
                    .forEach(g ->
                            IntStream.range(0, graphs.get(g).nodeCount()).forEach(v -> all.add(new int[] {g, v})));
            double[][] ties = new double[all.size()][all.size()];
            double[][] copies = new double[all.size()][all.size()];
            for (int i = 0; i < all.size(); i++) {
                int[] own = all.get(i);
                Adjacency graph = graphs.get(own[0]).ties();
                for (int arc = graph.firstArc(own[1]); arc < graph.endArc(own[1]); arc++) {
                    ties[i][i - own[1] + graph.target(arc)] = graph.weight(arc);
                }
                for (int j = 0; j < all.size(); j++) {
                    int[] other = all.get(j);
                    boolean isSame = graphs.get(own[0])
                            .id(own[1])
                            .equals(graphs.get(other[0]).id(other[1]));
                    copies[i][j] = isSame ? main[own[0]][other[0]] : 0;
                }
                double degree = Arrays.stream(main[own[0]]).sum();
                copies[i][i] =
                        degree == 0 ? 1 : degree - Arrays.stream(copies[i]).sum();
            }
            return new Dense(normalised(ties), normalised(copies), c, a);
        }

        private static RealMatrix normalised(double[][] matrix) {
            RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(Arrays.stream(matrix)
                    .mapToDouble(row -> 1 / Math.sqrt(Arrays.stream(row).sum()))
                    .toArray());
            return scale.multiply(MatrixUtils.createRealMatrix(matrix)).multiply(scale);
        }

        double[] solve(double[] prior) {
            RealMatrix step =
                    ties.scalarMultiply(c).add(copies.scalarMultiply(2 * a)).scalarMultiply(1 / (1 + 2 * a));
            return new LUDecomposition(
                            MatrixUtils.createRealIdentityMatrix(prior.length).subtract(step))
                    .getSolver()
                    .solve(new ArrayRealVector(prior).mapMultiply((1 - c) / (1 + 2 * a)))
                    .toArray();
        }

        double objective(RealVector r, double[] prior) {
            return c * r.dotProduct(r.subtract(ties.operate(r)))
                    + (1 - c) * Math.pow(r.getDistance(new ArrayRealVector(prior)), 2)
                    + 2 * a * r.dotProduct(r.subtract(copies.operate(r)));
        }
    }

    @Property(tries = 20, seed = "1")
    void itAgreesWithADenseSolveAndLowersItsObjectiveAtEachStep(
            @ForAll @DoubleRange(max = 0.95) double c, @ForAll @DoubleRange(max = 2) double a, @ForAll long seed) {
        // The last domain has no neighbour, and most nodes are in one domain.
        var graphs = Networks.along(RandomGraphs.preferential(4, 5, seed), 5, 30, seed);
        Dense dense = Dense.of(graphs, overlaps(graphs), c, a);
        CrossRank ranking = new CrossRank(new NetworkOfNetworks(graphs, null), c, a);
        double[] prior = graphs.values().stream()
                .flatMapToDouble(graph -> graph.ids().stream().mapToDouble(id -> 1.0 / graph.nodeCount()))
                .toArray();

        assertThat(flat(ranking.scores())).containsExactly(dense.solve(prior), within(1e-12));

        List<Double> objectives = new ArrayList<>();
        ConjugateGradient solver = CrossRank.solver();
        solver.getIterationManager().addIterationListener(new Steps(r -> objectives.add(dense.objective(r, prior))));
        ranking.solve(new CrossMatrix(ranking.domains(), ranking.all(), c, a), prior, solver);
        assertThat(objectives).hasSizeGreaterThan(1).isSortedAccordingTo((x, y) -> x >= y - 1e-15 ? -1 : 1);
    }

    @Test
    void withoutPullEachGraphIsRankedAlone() {
        var graphs = Networks.along(RandomGraphs.preferential(4, 5, 1), 4, 30, 1);

        double[][] together = new CrossRank(new NetworkOfNetworks(graphs, null), 0.85, 0).scores();

        int domain = 0;
        for (var graph : graphs.entrySet()) {
            NetworkOfNetworks alone = new NetworkOfNetworks(new TreeMap<>(Map.ofEntries(graph)), null);
            assertThat(together[domain++]).containsExactly(new CrossRank(alone, 0.85, 0.2).scores()[0], within(1e-12));
        }
    }

    @Test
    void aQueryGivesTheTopOfTheFullSolveAlsoOnIdenticalStarsAndAGivenMainNetwork() {
        GeneratedGraph star = new GeneratedGraph();
        IntStream.rangeClosed(1, 200).forEach(leaf -> star.add(0, leaf));
        SortedMap<String, Snapshot> graphs = new TreeMap<>(Map.of("a", star.snapshot(), "b", star.snapshot()));
        graphs.put("c", TestGraphs.of("n5-n6 n6-x"));
        double[][] main = {{0, 3, 1}, {3, 0, 0}, {1, 0, 0}};
        CrossRank ranking = new CrossRank(new NetworkOfNetworks(graphs, TestGraphs.of("a-b:3 a-c")), 0.85, 0.2);

        for (int node : new int[] {0, 17}) {
            double[] prior = new double[405];
            prior[node] = 1;
            double[] full = Arrays.copyOfRange(Dense.of(graphs, main, 0.85, 0.2).solve(prior), 201, 402);

            double[] found = ranking.query(0, node, 1, false);

            assertThat(found).containsExactly(full, within(1e-12));
            assertThat(Ranking.top(found, 10)).isEqualTo(Ranking.top(full, 10));
        }
    }

    @Test
    void aFastQueryLeavesOutFarDomainsAndKeepsTheTop() {
        NetworkOfNetworks domains = new NetworkOfNetworks(Networks.along(RandomGraphs.grid(10), 100, 100, 1), null);
        CrossRank ranking = new CrossRank(domains, 0.85, 0.2);

        assertThat(DomainPruning.between(domains, 0, 11).cardinality()).isBetween(4, 30);
        assertThat(Ranking.top(ranking.query(0, 0, 11, true), 10))
                .containsExactlyInAnyOrder(Ranking.top(ranking.query(0, 0, 11, false), 10));
    }

    private static double[][] overlaps(SortedMap<String, Snapshot> graphs) {
        return graphs.values().stream()
                .map(graph -> graphs.values().stream()
                        .mapToDouble(other -> other == graph
                                ? 0
                                : graph.ids().stream()
                                        .filter(other.ids()::contains)
                                        .count())
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[] flat(double[][] scores) {
        return Arrays.stream(scores).flatMapToDouble(Arrays::stream).toArray();
    }

    private record Steps(Consumer<RealVector> solutions) implements IterationListener {
        @Override
        public void initializationPerformed(IterationEvent event) {
            iterationPerformed(event);
        }

        @Override
        public void iterationStarted(IterationEvent event) {}

        @Override
        public void iterationPerformed(IterationEvent event) {
            solutions.accept(((IterativeLinearSolverEvent) event).getSolution());
        }

        @Override
        public void terminationPerformed(IterationEvent event) {}
    }
}
