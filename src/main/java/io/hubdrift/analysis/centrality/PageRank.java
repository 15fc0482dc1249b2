package io.hubdrift.analysis.centrality;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import io.hubdrift.rank.score.ChangeRandomWalk;
import io.hubdrift.rank.score.WalkStep;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * PageRank (Brin and Page 1998), with a damping of 0.85. The walk follows arcs in proportion to their weights, and
 * jumps to any node from one without arcs. The scores sum to 1. It takes at most 15 passes over the arcs for each
 * digit.
 */
public final class PageRank {
    private static final double DAMPING = 0.85;
    private static final double SMALL_GRAPH_ERROR = 1e-9;
    private static final double LARGE_GRAPH_ERROR = 1e-7;

    private PageRank() {}

    /** Of an undirected graph, to about four digits of each score. A large one takes a third of the passes this way. */
    public static double[] roughly(Adjacency ties) {
        if (ties.arcCount() < ChangeRandomWalk.MIN_ARCS_IN_PLACE) {
            return of(Digraph.of(ties), SMALL_GRAPH_ERROR);
        }
        double[] uniform = new double[ties.nodeCount()];
        Arrays.fill(uniform, 1.0 / uniform.length);
        return ChangeRandomWalk.scores(ties, uniform, DAMPING, LARGE_GRAPH_ERROR);
    }

    /** To within this L1 error. */
    public static double[] of(Digraph graph, double error) {
        Adjacency out = graph.out();
        WalkStep walk = new WalkStep(out);
        int[] deadEnds = IntStream.range(0, out.nodeCount())
                .filter(node -> out.degree(node) == 0)
                .toArray();
        double[] scores = new double[out.nodeCount()];
        double[] next = new double[scores.length];
        Arrays.fill(scores, 1.0 / scores.length);
        // Each pass shrinks the error by the damping or more, so a small step bounds it too.
        for (double bound = 2; bound > error; ) {
            Workers.stopIfInterrupted();
            Arrays.fill(next, 0);
            double jumping = 1 - DAMPING;
            for (int node : deadEnds) {
                jumping += DAMPING * scores[node];
            }
            walk.spread(DAMPING, scores, next);
            double step = 0;
            for (int node = 0; node < scores.length; node++) {
                double score = next[node] + jumping / scores.length;
                step += Math.abs(score - scores[node]);
                scores[node] = score;
            }
            bound = Math.min(bound * DAMPING, step * DAMPING / (1 - DAMPING));
        }
        return scores;
    }
}
