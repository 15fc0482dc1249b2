package io.hubdrift.analysis.link;

import io.hubdrift.base.Seeds;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Subgraphs;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Link prediction by a classifier that learns from the graph itself what a missing tie looks like. It hides a fifth of
 * the ties, and fits a {@link LogisticRegression} to tell them from pairs that never had one: half of those nearby, and
 * half anywhere. The features are the other methods' scores, and any of the nodes' own.
 */
final class PairClassifier implements PairScore {
    private static final int ONE_HIDDEN_IN = 5;
    private static final int MAX_EXAMPLES = 20_000;
    private static final int OWN_FEATURES = 7;

    private final NodeFeatures features;
    private final FactorisedGraph whole;
    private final LogisticRegression model;

    /** A graph, with what describes its pairs. */
    private record FactorisedGraph(Adjacency graph, MatrixFactorisation factors) {}

    PairClassifier(Adjacency graph, NodeFeatures features, long seed) {
        this.features = features;
        Random random = new Random(Seeds.of(seed, 0));
        Adjacency rest = Subgraphs.filterTies(graph, (node, other) -> {
            long tie = (long) Math.min(node, other) << Integer.SIZE | Math.max(node, other);
            return Math.floorMod(Seeds.of(seed, tie), ONE_HIDDEN_IN) != 0;
        });
        FactorisedGraph training = new FactorisedGraph(rest, new MatrixFactorisation(rest, random));
        double taken = (double) MAX_EXAMPLES / Math.max(1, graph.arcCount() - rest.arcCount());
        List<double[]> yes = new ArrayList<>();
        List<double[]> no = new ArrayList<>();
        CommonNeighbours neighbours = new CommonNeighbours(rest);
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                int partner = graph.target(arc);
                // A node that has lost all its ties would not be in a graph at all.
                boolean isHidden = rest.degree(node) > 0 && rest.degree(partner) > 0 && !rest.hasTie(node, partner);
                if (isHidden && random.nextDouble() < taken) {
                    neighbours.moveTo(node);
                    yes.add(describe(training, neighbours, partner));
                    addStrangers(graph, training, neighbours, random, no);
                }
            }
        }
        model = new LogisticRegression(OWN_FEATURES + features.perPair(), yes, no);
        whole = new FactorisedGraph(graph, new MatrixFactorisation(graph, random));
    }

    @Override
    public double of(CommonNeighbours neighbours, int other) {
        return model.logOdds(describe(whole, neighbours, other));
    }

    private void addStrangers(
            Adjacency graph, FactorisedGraph view, CommonNeighbours neighbours, Random random, List<double[]> no) {
        int near = neighbours.nearby().size();
        if (near > 0) {
            addIfUntied(graph, view, neighbours, neighbours.nearby().getInt(random.nextInt(near)), no);
        }
        neighbours.moveTo(random.nextInt(graph.nodeCount()));
        addIfUntied(graph, view, neighbours, random.nextInt(graph.nodeCount()), no);
    }

    private void addIfUntied(
            Adjacency graph, FactorisedGraph view, CommonNeighbours neighbours, int other, List<double[]> no) {
        int node = neighbours.centre();
        if (other != node
                && !graph.hasTie(node, other)
                && Math.min(view.graph().degree(node), view.graph().degree(other)) > 0) {
            no.add(describe(view, neighbours, other));
        }
    }

    private double[] describe(FactorisedGraph view, CommonNeighbours neighbours, int other) {
        int node = neighbours.centre();
        CommonNeighbours.Overlap overlap = neighbours.overlap(other);
        double[] example = new double[OWN_FEATURES + features.perPair()];
        example[0] = 1;
        example[1] = StrictMath.log1p(overlap.common());
        example[2] = StrictMath.log1p(overlap.adamicAdar());
        example[3] = StrictMath.log1p(overlap.resourceAllocation());
        example[4] =
                StrictMath.log(Math.min(view.graph().degree(node), view.graph().degree(other)));
        example[5] =
                StrictMath.log(Math.max(view.graph().degree(node), view.graph().degree(other)));
        example[6] = view.factors().product(node, other);
        features.describe(node, other, example, OWN_FEATURES);
        return example;
    }
}
