package io.hubdrift.analysis.community;

import io.hubdrift.base.TooCostlyException;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.Subgraphs;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Halves communities by the signs of the leading eigenvector of their modularity matrix (Newman 2006), starting from
 * the components and taking the best gain first, for as long as modularity rises. The matrix is never built.
 */
final class LeadingEigenvector {
    private static final double NO_GAIN = 1e-10;

    /** About how often the whole graph is gone through. */
    private static final int DEPTH = 10;

    private final Adjacency graph;
    private final double[] strengths;
    private final double total;
    private final Random random;
    private final Queue<Halving> halvings = new PriorityQueue<>(Comparator.comparingDouble(each -> -each.gain()));

    /** A proposed split of a community in two, with its gain in modularity. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Halving(int[] staying, int[] leaving, double gain) {}

    private LeadingEigenvector(Adjacency ties, Random random) {
        graph = ties.rescaled();
        strengths = graph.strengths();
        total = Arrays.stream(strengths).sum();
        this.random = random;
    }

    /** Stops early at so many groups, unless that is 0. */
    static NodePartition of(Adjacency ties, int groups, Random random) {
        TooCostlyException.check(
                DEPTH * Eigenpair.cost(1, ties.nodeCount(), ties.arcCount()),
                "spectral-modularity",
                "louvain suits any size");
        LeadingEigenvector method = new LeadingEigenvector(ties, random);
        NodePartition components = NodePartition.components(ties);
        Arrays.stream(components.members()).forEach(method::consider);
        int[] labels = components.labels();
        for (int count = components.count(); !method.halvings.isEmpty() && (groups == 0 || count < groups); count++) {
            Halving best = method.halvings.remove();
            for (int node : best.leaving()) {
                labels[node] = count;
            }
            method.consider(best.staying());
            method.consider(best.leaving());
        }
        return NodePartition.of(labels);
    }

    private void consider(int[] nodes) {
        UnaryOperator<double[]> matrix = modularityMatrix(nodes);
        double[] leading = Eigenpair.largest(1, nodes.length, shifted(matrix, nodes), random)
                .get(0)
                .vector();
        double[] signs = Arrays.stream(leading).map(x -> x >= 0 ? 1 : -1).toArray();
        double[] product = matrix.apply(signs);
        double gain = IntStream.range(0, nodes.length)
                        .mapToDouble(i -> signs[i] * product[i])
                        .sum()
                / (2 * total);
        if (gain > NO_GAIN) {
            halvings.add(new Halving(side(nodes, signs, 1), side(nodes, signs, -1), gain));
        }
    }

    /** The solver's tolerance is relative, and the leading eigenvalue of what cannot be halved is 0. */
    private UnaryOperator<double[]> shifted(UnaryOperator<double[]> matrix, int[] nodes) {
        double shift =
                Arrays.stream(nodes).mapToDouble(node -> strengths[node]).max().orElse(1);
        return vector -> {
            double[] product = matrix.apply(vector);
            Arrays.setAll(product, i -> product[i] + shift * vector[i]);
            return product;
        };
    }

    /** Among these nodes, with a diagonal that makes each row sum to 0. */
    private UnaryOperator<double[]> modularityMatrix(int[] nodes) {
        Adjacency inside = Subgraphs.induced(graph, nodes);
        double[] own = Arrays.stream(nodes).mapToDouble(node -> strengths[node]).toArray();
        double volume = Arrays.stream(own).sum();
        double[] within = inside.strengths();
        return vector -> {
            double weighted = IntStream.range(0, own.length)
                    .mapToDouble(i -> own[i] * vector[i])
                    .sum();
            double[] product = inside.times(vector);
            Arrays.setAll(
                    product,
                    i -> product[i] - own[i] * weighted / total - (within[i] - own[i] * volume / total) * vector[i]);
            return product;
        };
    }

    private static int[] side(int[] nodes, double[] signs, int sign) {
        return IntStream.range(0, nodes.length)
                .filter(i -> signs[i] == sign)
                .map(i -> nodes[i])
                .toArray();
    }
}
