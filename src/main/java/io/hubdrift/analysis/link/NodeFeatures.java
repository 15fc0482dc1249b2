package io.hubdrift.analysis.link;

import io.hubdrift.base.BadInputException;
import io.hubdrift.graph.Snapshot;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * The user's numeric features of each node, standardised, for link prediction. A node without any is taken as average.
 */
public final class NodeFeatures {
    public static final NodeFeatures NONE = new NodeFeatures(new double[0][]);

    private static final int MAX_COLUMNS = 100;

    private final double[][] columns;

    private NodeFeatures(double[][] columns) {
        this.columns = columns;
    }

    public static NodeFeatures of(Snapshot graph, Map<String, double[]> rows) {
        int[] known = IntStream.range(0, graph.nodeCount())
                .filter(node -> rows.containsKey(graph.id(node)))
                .toArray();
        int width = rows.values().iterator().next().length;
        if (known.length == 0 || width > MAX_COLUMNS) {
            throw new BadInputException(
                    "--features needs a row for some node of the graph, with at most " + MAX_COLUMNS + " numbers");
        }
        double[][] columns = new double[width][graph.nodeCount()];
        for (int column = 0; column < width; column++) {
            SummaryStatistics spread = new SummaryStatistics();
            for (int node : known) {
                columns[column][node] = Objects.requireNonNull(rows.get(graph.id(node)))[column];
                spread.addValue(columns[column][node]);
            }
            double deviation = spread.getStandardDeviation();
            for (int node : known) {
                columns[column][node] = deviation > 0 ? (columns[column][node] - spread.getMean()) / deviation : 0;
            }
        }
        return new NodeFeatures(columns);
    }

    int perPair() {
        return 2 * columns.length;
    }

    /** Writes how far apart two nodes are in each column, and how high. */
    void describe(int node, int other, double[] example, int from) {
        for (int column = 0; column < columns.length; column++) {
            example[from + 2 * column] = Math.abs(columns[column][node] - columns[column][other]);
            example[from + 2 * column + 1] = columns[column][node] + columns[column][other];
        }
    }
}
