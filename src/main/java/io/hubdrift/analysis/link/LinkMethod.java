package io.hubdrift.analysis.link;

import io.hubdrift.base.Seeds;
import io.hubdrift.base.TooCostlyException;
import io.hubdrift.graph.Adjacency;
import java.util.Locale;
import java.util.Random;

/** The link prediction methods, each of which scores a tie that the graph lacks. None uses weights. */
public enum LinkMethod {
    COMMON_NEIGHBOURS,
    ADAMIC_ADAR,
    RESOURCE_ALLOCATION,
    PREFERENTIAL_ATTACHMENT,
    FACTORISATION,
    CLASSIFIER;

    /** Below this, a graph does not grow by closing triangles. */
    private static final double MIN_CLOSURE = 0.15;

    /** With fewer, the classifier has too few examples. */
    private static final int MIN_TIES_TO_LEARN = 500;

    /** The best of those that need no training, by the measurements in docs/analysis.md. */
    public static LinkMethod cheapFor(Adjacency graph) {
        return ClusteringCoefficient.of(graph) >= MIN_CLOSURE ? ADAMIC_ADAR : PREFERENTIAL_ATTACHMENT;
    }

    /** The best of all, by the same. */
    public static LinkMethod bestFor(Adjacency graph) {
        return graph.tieCount() >= MIN_TIES_TO_LEARN ? CLASSIFIER : ADAMIC_ADAR;
    }

    /** Whether it says nothing of two nodes without a common neighbour. */
    boolean isLocal() {
        return this == COMMON_NEIGHBOURS || this == ADAMIC_ADAR || this == RESOURCE_ALLOCATION;
    }

    PairScore fit(Adjacency graph, NodeFeatures features, long seed) {
        if (this == FACTORISATION || this == CLASSIFIER) {
            TooCostlyException.check(
                    (this == CLASSIFIER ? 2.0 : 1.0) * MatrixFactorisation.STEPS_PER_ARC * graph.arcCount(),
                    toString(),
                    "--method adamic-adar needs no training");
        }
        return switch (this) {
            case COMMON_NEIGHBOURS ->
                (neighbours, other) -> neighbours.overlap(other).common();
            case ADAMIC_ADAR -> (neighbours, other) -> neighbours.overlap(other).adamicAdar();
            case RESOURCE_ALLOCATION ->
                (neighbours, other) -> neighbours.overlap(other).resourceAllocation();
            case PREFERENTIAL_ATTACHMENT ->
                (neighbours, other) -> (double) graph.degree(neighbours.centre()) * graph.degree(other);
            case FACTORISATION -> {
                MatrixFactorisation factors = new MatrixFactorisation(graph, new Random(Seeds.of(seed, 0)));
                yield (neighbours, other) -> factors.product(neighbours.centre(), other);
            }
            case CLASSIFIER -> new PairClassifier(graph, features, seed);
        };
    }

    /** The name in flags. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
