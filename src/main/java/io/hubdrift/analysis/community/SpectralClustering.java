package io.hubdrift.analysis.community;

import io.hubdrift.base.TooCostlyException;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.Subgraphs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.Cluster;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.clustering.MultiKMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.clustering.evaluation.ClusterEvaluator;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.RandomGeneratorFactory;

/**
 * Spectral clustering: k-means on the k lowest eigenvectors of the Laplacian (von Luxburg 2007). For the normalised
 * cut, that is the symmetric Laplacian with each node's row scaled to length 1 (Ng, Jordan and Weiss 2001).
 *
 * <p>Each component is solved alone, as Lanczos's method would miss some of their equal eigenvalues. With k components
 * or more there is nothing to cut: the largest are groups, and the rest share the last.
 */
public final class SpectralClustering {
    private static final int TRIALS = 10;
    private static final int MAX_ROUNDS = 100;

    /** The kinds of cut, by what the cut's weight is divided by. */
    public enum Cut {
        /** The weight of the groups. */
        NORMALISED,
        /** Their number of nodes. */
        RATIO;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An eigenvector over the nodes of one component. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Mode(int[] nodes, double value, double[] vector) {}

    /** A node's place among the eigenvectors. */
    @SuppressWarnings("ArrayRecordComponent")
    private record EmbeddedNode(int node, double[] getPoint) implements Clusterable {}

    private SpectralClustering() {}

    static NodePartition of(Adjacency ties, int groups, Cut cut, Random random) {
        Adjacency graph = ties.rescaled();
        int[][] components = NodePartition.components(graph).members();
        Arrays.sort(components, Comparator.comparingInt(nodes -> -nodes.length));
        int[] labels = new int[graph.nodeCount()];
        if (components.length >= groups) {
            for (int i = 0; i < components.length; i++) {
                for (int node : components[i]) {
                    labels[node] = Math.min(i, groups - 1);
                }
            }
            return NodePartition.of(labels);
        }
        TooCostlyException.check(
                Eigenpair.cost(groups, graph.nodeCount(), graph.arcCount())
                        + 30.0 * TRIALS * graph.nodeCount() * groups * groups,
                "spectral",
                "take fewer --groups, or louvain, which suits any size");
        var means = new KMeansPlusPlusClusterer<EmbeddedNode>(
                groups, MAX_ROUNDS, new EuclideanDistance(), RandomGeneratorFactory.createRandomGenerator(random));
        var clusters = new MultiKMeansPlusPlusClusterer<>(means, TRIALS, new Scatter())
                .cluster(rows(graph, components, groups, cut, random));
        for (int i = 0; i < clusters.size(); i++) {
            for (EmbeddedNode row : clusters.get(i).getPoints()) {
                labels[row.node()] = i;
            }
        }
        return NodePartition.of(labels);
    }

    private static List<EmbeddedNode> rows(Adjacency graph, int[][] components, int groups, Cut cut, Random random) {
        List<Mode> modes = new ArrayList<>();
        for (int[] nodes : components) {
            Adjacency part = Subgraphs.induced(graph, nodes);
            double shift =
                    cut == Cut.RATIO ? 2 * Arrays.stream(part.strengths()).max().orElse(0) : 2;
            Eigenpair.largest(groups - components.length + 1, nodes.length, shifted(part, cut, shift), random)
                    .forEach(pair -> modes.add(new Mode(nodes, shift - pair.value(), pair.vector())));
        }
        modes.sort(Comparator.comparingDouble(Mode::value));
        double[][] points = new double[graph.nodeCount()][groups];
        for (int axis = 0; axis < groups; axis++) {
            Mode mode = modes.get(axis);
            for (int i = 0; i < mode.nodes().length; i++) {
                points[mode.nodes()[i]][axis] = mode.vector()[i];
            }
        }
        return IntStream.range(0, points.length)
                .mapToObj(node -> new EmbeddedNode(node, cut == Cut.RATIO ? points[node] : unit(points[node])))
                .toList();
    }

    /** The shift less the Laplacian, whose largest eigenvalues are the ones wanted. */
    private static UnaryOperator<double[]> shifted(Adjacency graph, Cut cut, double shift) {
        double[] strengths = graph.strengths();
        double[] scales = Arrays.stream(strengths)
                .map(strength -> cut == Cut.RATIO ? 1 : 1 / Math.sqrt(strength))
                .toArray();
        return vector -> {
            double[] scaled = new double[vector.length];
            Arrays.setAll(scaled, node -> vector[node] * scales[node]);
            double[] product = graph.times(scaled);
            Arrays.setAll(
                    product,
                    node -> shift * vector[node] + scales[node] * (product[node] - strengths[node] * scaled[node]));
            return product;
        };
    }

    private static double[] unit(double[] point) {
        double length = Math.sqrt(Arrays.stream(point).map(x -> x * x).sum());
        return length == 0 ? point : Arrays.stream(point).map(x -> x / length).toArray();
    }

    /**
     * The sum of squared distances to the centroids, which k-means lowers. The library would pick among trials by
     * another measure.
     */
    private static final class Scatter extends ClusterEvaluator<EmbeddedNode> {
        @Override
        public double score(List<? extends Cluster<EmbeddedNode>> clusters) {
            double sum = 0;
            for (Cluster<EmbeddedNode> cluster : clusters) {
                for (EmbeddedNode row : cluster.getPoints()) {
                    sum += Math.pow(distance(row, centroidOf(cluster)), 2);
                }
            }
            return sum;
        }
    }
}
