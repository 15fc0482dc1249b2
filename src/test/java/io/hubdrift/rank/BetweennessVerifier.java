package io.hubdrift.rank;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.path.GraphWithLengths;
import io.hubdrift.rank.score.Rankings;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/**
 * Checks the differential betweenness of a few nodes by its definition, from plain distances, on graphs of any size.
 */
final class BetweennessVerifier {
    private record Visit(int node, double distance) {}

    private BetweennessVerifier() {}

    static void check(GraphPairWithLengths graphPair, Rankings rankings) {
        int[] best = rankings.both().top(1000);
        int[] nodes = {best[0], best[1], best[9], best[best.length - 1]};
        List<GraphWithLengths> graphs =
                List.of(graphPair.measured(graphPair.before()), graphPair.measured(graphPair.after()));
        int times = graphPair.isDirected() ? 1 : 2;
        double[][][] fromNodes =
                IntStream.of(nodes).mapToObj(node -> distances(graphs, node)).toArray(double[][][]::new);
        AtomicLongArray gained = new AtomicLongArray(nodes.length);
        AtomicLongArray lost = new AtomicLongArray(nodes.length);
        IntStream.range(0, graphPair.nodeCount()).parallel().forEach(source -> {
            double[][] fromSource = distances(graphs, source);
            int targets = graphPair.isDirected() ? graphPair.nodeCount() : source;
            for (int i = 0; i < nodes.length; i++) {
                int gains = 0;
                int losses = 0;
                for (int target = 0; target < targets && source != nodes[i]; target++) {
                    boolean was = isBetween(fromSource[0], fromNodes[i][0], nodes[i], target);
                    boolean is = isBetween(fromSource[1], fromNodes[i][1], nodes[i], target);
                    gains += is && !was ? times : 0;
                    losses += was && !is ? times : 0;
                }
                gained.addAndGet(i, gains);
                lost.addAndGet(i, losses);
            }
        });
        for (int i = 0; i < nodes.length; i++) {
            if (rankings.emerging().deltaBetweenness(nodes[i]) != gained.get(i)
                    || rankings.fading().deltaBetweenness(nodes[i]) != lost.get(i)) {
                throw new AssertionError("node " + nodes[i] + " gained " + gained.get(i) + " and lost " + lost.get(i));
            }
        }
    }

    private static boolean isBetween(double[] fromSource, double[] fromNode, int node, int target) {
        return target != node && fromSource[node] + fromNode[target] <= fromSource[target] * (1 + 1e-10);
    }

    private static double[][] distances(List<GraphWithLengths> graphs, int source) {
        return graphs.stream()
                .map(graph -> graph.isHops()
                        ? byHops(graph.arcs().out(), source)
                        : byLength(graph.arcs().out(), graph.outLengths(), source))
                .toArray(double[][]::new);
    }

    /** NaN, which fails every comparison, where there is no path. */
    private static double[] byHops(Adjacency graph, int source) {
        double[] distances = unreached(graph);
        int[] queue = new int[graph.nodeCount()];
        distances[source] = 0;
        queue[0] = source;
        for (int head = 0, tail = 1; head < tail; head++) {
            for (int arc = graph.firstArc(queue[head]), end = graph.endArc(queue[head]); arc < end; arc++) {
                if (Double.isNaN(distances[graph.target(arc)])) {
                    distances[graph.target(arc)] = distances[queue[head]] + 1;
                    queue[tail++] = graph.target(arc);
                }
            }
        }
        return distances;
    }

    private static double[] byLength(Adjacency graph, double[] lengths, int source) {
        double[] distances = unreached(graph);
        PriorityQueue<Visit> queue = new PriorityQueue<>((a, b) -> Double.compare(a.distance(), b.distance()));
        distances[source] = 0;
        for (Visit visit = new Visit(source, 0); visit != null; visit = queue.poll()) {
            for (int arc = graph.firstArc(visit.node()); arc < graph.endArc(visit.node()); arc++) {
                double distance = visit.distance() + lengths[arc];
                if (!(distances[graph.target(arc)] <= distance)) {
                    distances[graph.target(arc)] = distance;
                    queue.add(new Visit(graph.target(arc), distance));
                }
            }
        }
        return distances;
    }

    private static double[] unreached(Adjacency graph) {
        double[] distances = new double[graph.nodeCount()];
        Arrays.fill(distances, Double.NaN);
        return distances;
    }
}
