package io.hubdrift.rank;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.SnapshotPair;
import java.util.Arrays;

/**
 * Chooses lambda from the shape of the change, for the best mean agreement with the paper's two measures.
 *
 * <p>At 1, a score says how a node's change compares with that of the others in its own piece of the changed ties. That
 * did best, unless the change is both widespread and in many pieces; then paths are needed to weigh the pieces against
 * each other. The three constants were fitted on the random, evolving and Erdos-Renyi models at 100 nodes.
 */
public final class AutoLambda {
    /** The share of nodes with a changed tie. */
    private static final double WIDESPREAD = 0.5;

    /** The share of those in the largest piece. */
    private static final double IN_ONE_PIECE = 0.7;

    private static final double WITH_PATHS = 0.85;

    private AutoLambda() {}

    public static double of(SnapshotPair pair) {
        Adjacency change = pair.changes(Math::abs);
        double[] isChanged = new double[change.nodeCount()];
        Arrays.setAll(isChanged, node -> Math.min(1, change.degree(node)));
        double changed = Arrays.stream(isChanged).sum();
        double largest = Arrays.stream(NodePartition.components(change).sums(isChanged))
                .max()
                .orElse(0);
        return changed > WIDESPREAD * pair.nodeCount() && largest < IN_ONE_PIECE * changed ? WITH_PATHS : 1;
    }
}
