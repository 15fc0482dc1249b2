package io.hubdrift.analysis.link;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import java.util.Arrays;
import java.util.Random;

/**
 * Link prediction by matrix factorisation: each node gets a short vector, so that the products of vectors are near 1
 * for ties and near 0 for other pairs. They are fitted by stochastic gradient descent on the squared error, over each
 * arc and one random pair beside it.
 */
final class MatrixFactorisation {
    static final int STEPS_PER_ARC = 4000;

    private static final int RANK = 16;
    private static final int EPOCHS = 30;
    private static final double FIRST_RATE = 0.1;
    private static final double SHRINKAGE = 0.05;
    private static final double START = 0.1;

    private final double[] vectors;

    MatrixFactorisation(Adjacency graph, Random random) {
        vectors = random.doubles((long) RANK * graph.nodeCount(), -START, START).toArray();
        int[] sources = new int[graph.arcCount()];
        for (int node = 0; node < graph.nodeCount(); node++) {
            Arrays.fill(sources, graph.firstArc(node), graph.endArc(node), node);
        }
        for (int epoch = 0; epoch < EPOCHS; epoch++) {
            Workers.stopIfInterrupted();
            double rate = FIRST_RATE * (EPOCHS - epoch) / EPOCHS;
            for (int step = 0; step < sources.length; step++) {
                int arc = random.nextInt(sources.length);
                pull(sources[arc], graph.target(arc), 1, rate);
                int stranger = random.nextInt(graph.nodeCount());
                if (stranger != sources[arc] && !graph.hasTie(sources[arc], stranger)) {
                    pull(sources[arc], stranger, 0, rate);
                }
            }
        }
    }

    double product(int node, int other) {
        double product = 0;
        for (int i = 0; i < RANK; i++) {
            product += vectors[node * RANK + i] * vectors[other * RANK + i];
        }
        return product;
    }

    private void pull(int node, int other, double wanted, double rate) {
        double error = wanted - product(node, other);
        for (int i = 0; i < RANK; i++) {
            double own = vectors[node * RANK + i];
            double theirs = vectors[other * RANK + i];
            vectors[node * RANK + i] += rate * (error * theirs - SHRINKAGE * own);
            vectors[other * RANK + i] += rate * (error * own - SHRINKAGE * theirs);
        }
    }
}
