package io.hubdrift.analysis.kernel;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.LabelledGraph;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.graph.Subgraphs;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The random-walk kernel (Gartner, Flach and Wrobel 2003): the number of walks that two graphs have in common, label
 * for label, where a walk of length n counts as the <i>decay</i> to the n. Weights play no part.
 *
 * <p>That is a sum over the inverse of a matrix on their product graph. Here the series is summed instead, and that
 * graph is never built. The decay must be at most a half over its largest degree, so that each term is at most half the
 * last.
 *
 * @param nodes the term of length 0
 * @param walks the rest
 */
public record RandomWalkKernel(double nodes, double walks) {
    static final double DECAY_TIMES_DEGREE = 0.5;

    private static final double TOLERANCE = 1e-13;

    /** From 0, with no tie in common, to 1 for the same ties. Two empty graphs are the same. */
    public static double similarity(SnapshotPair pair, int threads) {
        double decay = DECAY_TIMES_DEGREE
                / Math.max(1, Math.max(pair.before().maxDegree(), pair.after().maxDegree()));
        List<RandomWalkKernel> own =
                Workers.map(threads, List.of(pair.before(), pair.after()), graph -> ofOneGraph(graph, decay));
        return similarity(byIds(pair, decay), own.get(0), own.get(1));
    }

    /** The kernel of two graphs without its first term, over the root of the same for each with itself. */
    static double similarity(RandomWalkKernel between, RandomWalkKernel first, RandomWalkKernel second) {
        return first.walks == 0 || second.walks == 0
                ? (first.walks == second.walks ? 1 : 0)
                : between.walks / Math.sqrt(first.walks * second.walks);
    }

    /** Where ids are the labels, the product graph is the ties that both have. */
    static RandomWalkKernel byIds(SnapshotPair pair, double decay) {
        long shared = IntStream.range(0, pair.nodeCount())
                .filter(node -> pair.before().degree(node) > 0 && pair.after().degree(node) > 0)
                .count();
        return new RandomWalkKernel(
                (double) shared, ofOneGraph(Subgraphs.common(pair.before(), pair.after()), decay).walks);
    }

    /** Keeps a number for each pair of nodes, and steps along the first graph and then the second. */
    static RandomWalkKernel byLabels(LabelledGraph first, LabelledGraph second, double decay) {
        int width = second.ties().nodeCount();
        double[] alike = new double[first.ties().nodeCount() * width];
        Arrays.setAll(alike, cell -> first.labels()[cell / width] == second.labels()[cell % width] ? 1 : 0);
        return series(alike, decay, cells -> {
            double[] next = stepAndTranspose(second.ties(), stepAndTranspose(first.ties(), cells));
            Arrays.setAll(next, cell -> next[cell] * alike[cell]);
            return next;
        });
    }

    double whole() {
        return nodes + walks;
    }

    private static RandomWalkKernel ofOneGraph(Adjacency graph, double decay) {
        double[] ones = new double[graph.nodeCount()];
        Arrays.fill(ones, 1);
        return series(ones, decay, values -> stepAndTranspose(graph, values));
    }

    private static RandomWalkKernel series(double[] start, double decay, UnaryOperator<double[]> step) {
        double walks = 0;
        double[] ends = start;
        for (double term = 1; term > TOLERANCE * walks; walks += term) {
            Workers.stopIfInterrupted();
            ends = step.apply(ends);
            term = 0;
            for (int i = 0; i < ends.length; i++) {
                ends[i] *= decay;
                term += ends[i];
            }
        }
        return new RandomWalkKernel(Arrays.stream(start).sum(), walks);
    }

    /** Of a matrix with a row for each node: sums the rows of each node's neighbours, into a column. */
    private static double[] stepAndTranspose(Adjacency graph, double[] matrix) {
        int rows = graph.nodeCount();
        int columns = rows == 0 ? 0 : matrix.length / rows;
        double[] result = new double[matrix.length];
        for (int node = 0; node < rows; node++) {
            if (columns == 1) {
                graph.prefetchNeighbours(node, matrix);
            }
            for (int column = 0; column < columns; column++) {
                double sum = 0;
                for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    sum += matrix[graph.target(arc) * columns + column];
                }
                result[column * rows + node] = sum;
            }
        }
        return result;
    }
}
