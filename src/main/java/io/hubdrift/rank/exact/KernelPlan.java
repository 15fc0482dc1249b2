package io.hubdrift.rank.exact;

import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.rank.exact.ExactBetweenness.KernelType;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.path.ShortestPathCounts;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Chooses the cheapest kernel for a pair of graphs, and estimates what it will cost. The estimate
 * counts steps, from the graphs alone, so it is the same on every machine. Each step is priced at what it took on one
 * core of the machine in the manual.
 *
 * @param seconds on one core
 * @param maxSeconds what it may take at most
 */
public record KernelPlan(ExactBetweenness exact, KernelType kernelType, double seconds, double maxSeconds) {
    private static final double SWEEP_SECONDS_PER_ARC = 6e-9;
    private static final double WALK_SECONDS_PER_LINK = 6e-9;
    private static final double WALK_SECONDS_PER_TARGET = 5e-9;
    private static final double BFS_SECONDS_PER_ARC = 3e-9;
    private static final double DIJKSTRA_SECONDS_PER_ARC = 10e-9;
    private static final double BITSET_SECONDS_PER_WORD = 0.8e-9;
    private static final double TRACE_SECONDS_PER_ARC = 10e-9;

    private static final double HALF_WALK_SECONDS_PER_NODE = 25e-9;

    /** Beside quick searches, finding the changed paths takes about as long as all the rest. */
    private static final double MASKS_BY_HOPS = 2;

    /** No other kernel is even ready in this time. */
    private static final double TRIVIAL_SECONDS = 5e-4;

    /** The plan, unless it would take longer than this. */
    public static Optional<KernelPlan> within(GraphPairWithLengths graphPair, double maxSeconds, int threads) {
        double nodes = graphPair.nodeCount();
        double ways = graphPair.isDirected() ? 2 : 1;
        SearchVolume reach = SearchVolume.of(graphPair.before()).plus(SearchVolume.of(graphPair.after()));
        double searching = reach.arcs() * (graphPair.isHops() ? BFS_SECONDS_PER_ARC : DIJKSTRA_SECONDS_PER_ARC);
        double bitsets = searching + reach.nodes() * ways * nodes / 2 / Long.SIZE * BITSET_SECONDS_PER_WORD;
        double sweeps =
                (graphPair.isHops() ? reach.arcs() / PathCountingKernel.BATCH * SWEEP_SECONDS_PER_ARC : searching)
                        + ways * nodes * nodes / PathCountingKernel.BATCH * WALK_SECONDS_PER_TARGET;
        if (Math.min(sweeps, bitsets) > maxSeconds) {
            return Optional.empty();
        }
        ExactBetweenness exact = new ExactBetweenness(graphPair, threads);
        Map<KernelType, Double> estimates = new EnumMap<>(Map.of(KernelType.BITSETS, bitsets));
        // The walks among the common nodes can be tried without preparing the others, and often settle it.
        if (bitsets > TRIVIAL_SECONDS
                && graphPair.isHops()
                && (Double.isInfinite(maxSeconds) || secondsOf(exact.commonWalks()) <= maxSeconds)) {
            estimates.put(KernelType.COVERAGE, exact.coverage().sum(KernelPlan::secondsOf));
        }
        // By hops, masks win only where most paths are unchanged.
        if (bitsets > TRIVIAL_SECONDS && (!graphPair.isHops() || areAlike(graphPair))) {
            double masks = sweeps + exact.tryMasks() * WALK_SECONDS_PER_LINK;
            estimates.put(KernelType.MASKS, graphPair.isHops() ? MASKS_BY_HOPS * masks : masks);
        }
        return estimates.entrySet().stream()
                .map(estimate -> new KernelPlan(exact, estimate.getKey(), estimate.getValue(), maxSeconds))
                .min(Comparator.comparingDouble(KernelPlan::seconds))
                .filter(plan -> plan.seconds <= maxSeconds);
    }

    /** The counts, unless {@linkplain TracingBudget what the estimate cannot foresee} takes too long as well. */
    public Optional<ShortestPathCounts> count(DoubleConsumer progress) {
        try {
            return Optional.of(
                    exact.count(kernelType, new TracingBudget((long) (maxSeconds / TRACE_SECONDS_PER_ARC)), progress));
        } catch (TracingBudget.SpentException spent) {
            return Optional.empty();
        }
    }

    private static double secondsOf(HalfPathCounter walks) {
        return walks.sweptArcs() * SWEEP_SECONDS_PER_ARC
                + walks.pairs() / PathCountingKernel.BATCH * WALK_SECONDS_PER_TARGET
                + walks.trySteps() * HALF_WALK_SECONDS_PER_NODE;
    }

    /** Whether four nodes in five have as many ties in one graph as in the other. */
    private static boolean areAlike(GraphPairWithLengths graphs) {
        return IntStream.range(0, graphs.nodeCount())
                        .filter(node -> graphs.before().out().degree(node)
                                == graphs.after().out().degree(node))
                        .count()
                > 0.8 * graphs.nodeCount();
    }

    /** How many nodes and arcs the searches from all sources reach, together. */
    private record SearchVolume(double nodes, double arcs) {
        /** Of a directed graph, this is an upper bound. */
        static SearchVolume of(Digraph graph) {
            NodePartition components = graph.components();
            int[] sizes = components.sizes();
            return new SearchVolume(
                    Arrays.stream(sizes)
                            .mapToDouble(size -> (double) size * size)
                            .sum(),
                    graph.out().searchedArcs(components));
        }

        SearchVolume plus(SearchVolume other) {
            return new SearchVolume(nodes + other.nodes, arcs + other.arcs);
        }
    }
}
