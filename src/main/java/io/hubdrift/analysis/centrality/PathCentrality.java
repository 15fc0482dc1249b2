package io.hubdrift.analysis.centrality;

import io.hubdrift.base.TooCostlyException;
import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.path.ShortestPaths;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * Computes the centralities that take a search from every node: closeness, graph centrality, stress and betweenness.
 * The result does not depend on the number of threads.
 *
 * <p>In a graph that is not connected, closeness and graph centrality are scaled down by the share of the other nodes
 * that a node reaches (after Wasserman and Faust), or any lone pair would come first.
 */
record PathCentrality(Adjacency graph, Distance distance, int threads) {
    /** Sources are dealt into this many sums, so that rounding is the same at any number of threads. */
    private static final int PARTIAL_SUMS = 16;

    PathCentrality {
        TooCostlyException.check(
                graph.searchedArcs() * (distance == Distance.HOPS ? 3 : 8),
                "a search from every node",
                "degree, pagerank and core suit any size");
    }

    /** One over the sum of a node's distances. */
    double[] closeness() {
        return overSources(() -> {
            ShortestPaths paths = new ShortestPaths(graph, distance);
            return (scores, source) -> {
                paths.searchFrom(source);
                double sum = 0;
                for (int turn = 1; turn < paths.reached(); turn++) {
                    sum += paths.distance(paths.node(turn));
                }
                scores[source] = shareReached(paths) * shareReached(paths) / sum;
            };
        });
    }

    /** One over the largest of a node's distances. */
    double[] graphCentrality() {
        return overSources(() -> {
            ShortestPaths paths = new ShortestPaths(graph, distance);
            return (scores, source) -> {
                paths.searchFrom(source);
                scores[source] = shareReached(paths) / paths.distance(paths.node(paths.reached() - 1));
            };
        });
    }

    /** Over unordered pairs, and not normalised. */
    double[] betweenness() {
        return halved(overSources(() -> {
            Brandes brandes = new Brandes(graph, distance);
            return (scores, source) -> brandes.addBetweenness(source, scores);
        }));
    }

    double[] stress() {
        double[] stress = halved(overSources(() -> {
            Brandes brandes = new Brandes(graph, distance);
            return (scores, source) -> brandes.addStress(source, scores);
        }));
        if (!Arrays.stream(stress).allMatch(Double::isFinite)) {
            throw new TooCostlyException(
                    "a node has more than 1e308 shortest paths through it; betweenness has no such limit");
        }
        return stress;
    }

    private double shareReached(ShortestPaths paths) {
        return (paths.reached() - 1.0) / (graph.nodeCount() - 1);
    }

    private double[] overSources(Supplier<ObjIntConsumer<double[]>> counters) {
        double[][] sums = new double[PARTIAL_SUMS][graph.nodeCount()];
        Workers.run(threads, PARTIAL_SUMS, (thread, share) -> {
            ObjIntConsumer<double[]> counter = counters.get();
            for (int source = share; source < graph.nodeCount(); source += PARTIAL_SUMS) {
                Workers.stopIfInterrupted();
                if (graph.degree(source) > 0) {
                    counter.accept(sums[share], source);
                }
            }
        });
        double[] total = new double[graph.nodeCount()];
        for (double[] sum : sums) {
            Arrays.setAll(total, node -> total[node] + sum[node]);
        }
        return total;
    }

    private static double[] halved(double[] orderedPairs) {
        return Arrays.stream(orderedPairs).map(count -> count / 2).toArray();
    }
}
