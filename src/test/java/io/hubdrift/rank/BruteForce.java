package io.hubdrift.rank;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.score.Direction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** DiffRank as defined, on dense matrices: Floyd-Warshall, a triple loop, and elimination with 60 digits. */
public final class BruteForce {
    private static final MathContext DIGITS = new MathContext(60);

    /** The limit at 1 is found this close to it, which mixes any of the test graphs. */
    private static final BigDecimal NEARLY_ONE = BigDecimal.ONE.subtract(new BigDecimal("1e-40"));

    private final int size;
    private final boolean isDirected;
    private final double[][] before;
    private final double[][] after;
    private final double[][] distancesBefore;
    private final double[][] distancesAfter;

    public BruteForce(SnapshotPair pair, Distance distance) {
        size = pair.nodeCount();
        isDirected = pair.isDirected();
        before = dense(pair.arcsBefore().out());
        after = dense(pair.arcsAfter().out());
        double scale = Math.max(
                1,
                Math.max(
                        pair.arcsBefore().out().maxWeight(),
                        pair.arcsAfter().out().maxWeight()));
        distancesBefore = distances(before, distance, scale);
        distancesAfter = distances(after, distance, scale);
    }

    public long[] betweenness(Direction direction) {
        long[] counts = new long[size];
        for (int v = 0; v < size; v++) {
            for (int s = 0; s < size; s++) {
                for (int t = 0; t < size; t++) {
                    int gain = between(distancesAfter, s, v, t) - between(distancesBefore, s, v, t);
                    counts[v] += (long) oneWay(gain, direction);
                }
            }
        }
        return counts;
    }

    /** Empty where the direction has no hubs. */
    double[] scores(Direction direction, double lambda) {
        double[][] change = change(direction);
        double[] strengths = rowSums(change);
        double[] prior = Arrays.stream(betweenness(direction)).asDoubleStream().toArray();
        if (sum(prior) == 0) {
            prior = strengths;
        }
        if (sum(prior) == 0 || sum(rowSums(change(Direction.BOTH))) == 0) {
            return new double[0];
        }
        BigDecimal follow = lambda == 1 ? NEARLY_ONE : new BigDecimal(lambda);
        BigDecimal[][] system = new BigDecimal[size][size + 1];
        for (int u = 0; u < size; u++) {
            BigDecimal total =
                    Arrays.stream(change[u]).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
            for (int v = 0; v < size; v++) {
                BigDecimal step = strengths[u] == 0
                        ? BigDecimal.ONE.divide(BigDecimal.valueOf(size), DIGITS)
                        : new BigDecimal(change[u][v]).divide(total, DIGITS);
                system[v][u] = BigDecimal.valueOf(u == v ? 1 : 0).subtract(follow.multiply(step), DIGITS);
            }
            double start = lambda == 1 ? 1.0 / size : prior[u] / sum(prior);
            system[u][size] = BigDecimal.ONE.subtract(follow).multiply(new BigDecimal(start));
        }
        return solve(system);
    }

    private double[] solve(BigDecimal[][] system) {
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = 0; row < size; row++) {
                if (row != pivot && system[row][pivot].signum() != 0) {
                    BigDecimal factor = system[row][pivot].divide(system[pivot][pivot], DIGITS);
                    for (int i = pivot; i <= size; i++) {
                        system[row][i] = system[row][i].subtract(factor.multiply(system[pivot][i]), DIGITS);
                    }
                }
            }
        }
        double[] solution = new double[size];
        Arrays.setAll(
                solution, v -> system[v][size].divide(system[v][v], DIGITS).doubleValue());
        return solution;
    }

    private double[][] change(Direction direction) {
        double[][] change = new double[size][size];
        for (int u = 0; u < size; u++) {
            for (int v = 0; v < size; v++) {
                double gain = after[u][v] - before[u][v];
                boolean same = Math.abs(gain) <= 1e-9 * Math.max(after[u][v], before[u][v]);
                change[u][v] += same ? 0 : oneWay(gain, direction);
                if (isDirected) {
                    change[v][u] += same ? 0 : oneWay(gain, direction);
                }
            }
        }
        return change;
    }

    private static double oneWay(double gain, Direction direction) {
        boolean counts = direction == Direction.BOTH || (direction == Direction.EMERGING) == (gain > 0);
        return counts ? Math.abs(gain) : 0;
    }

    private static int between(double[][] d, int s, int v, int t) {
        boolean distinct = s != v && v != t && s != t;
        return distinct && Double.isFinite(d[s][t]) && d[s][v] + d[v][t] <= d[s][t] * (1 + 1e-10) ? 1 : 0;
    }

    private double[][] dense(Adjacency graph) {
        double[][] weights = new double[size][size];
        for (int u = 0; u < size; u++) {
            for (int arc = graph.firstArc(u); arc < graph.endArc(u); arc++) {
                weights[u][graph.target(arc)] = graph.weight(arc);
            }
        }
        return weights;
    }

    private double[][] distances(double[][] weights, Distance distance, double scale) {
        double[][] d = new double[size][size];
        for (int u = 0; u < size; u++) {
            for (int v = 0; v < size; v++) {
                double w = weights[u][v];
                d[u][v] = w == 0
                        ? Double.POSITIVE_INFINITY
                        : switch (distance) {
                            case HOPS -> 1;
                            case INVERSE -> 1 / w;
                            case ONE_MINUS -> Math.max(1e-6, 1 - w / scale);
                            case NEG_LOG -> Math.max(1e-6, Math.log(scale) - Math.log(w));
                        };
            }
        }
        for (int via = 0; via < size; via++) {
            for (int u = 0; u < size; u++) {
                for (int v = 0; v < size; v++) {
                    d[u][v] = Math.min(d[u][v], d[u][via] + d[via][v]);
                }
            }
        }
        return d;
    }

    private static double[] rowSums(double[][] matrix) {
        return Arrays.stream(matrix).mapToDouble(BruteForce::sum).toArray();
    }

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }
}
