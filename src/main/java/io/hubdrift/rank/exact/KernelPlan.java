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
    private static final double CHANGE_SECONDS_PER_LINK = 1.5e-9;

    private static final double HALF_WALK_SECONDS_PER_NODE = 25e-9;

    /** The plan, unless it would take longer than this. */
    public static Optional<KernelPlan> within(GraphPairWithLengths graphPair, double maxSeconds) {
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
        ExactBetweenness exact = new ExactBetweenness(graphPair);
        WalkTrial walks = exact.tryWalks();
        double finding = walks.toFindChanges() * CHANGE_SECONDS_PER_LINK;
        Map<KernelType, Double> estimates = new EnumMap<>(Map.of(KernelType.BITSETS, bitsets));
        if (graphPair.isHops()) {
            estimates.put(KernelType.HALVES, ways * (sweeps + walks.ofAllPairs() * HALF_WALK_SECONDS_PER_NODE));
            estimates.put(
                    KernelType.CHANGED_HALVES,
                    ways * (2 * (sweeps + finding) + walks.ofChangedPairs() * HALF_WALK_SECONDS_PER_NODE));
        } else {
            estimates.put(
                    KernelType.MASKS, sweeps + finding + ways / 2 * walks.ofChangedPairs() * WALK_SECONDS_PER_LINK);
        }
        return estimates.entrySet().stream()
                .map(estimate -> new KernelPlan(exact, estimate.getKey(), estimate.getValue(), maxSeconds))
                .min(Comparator.comparingDouble(KernelPlan::seconds))
                .filter(plan -> plan.seconds <= maxSeconds);
    }

    /** The counts, unless {@linkplain TracingBudget what the estimate cannot foresee} takes too long as well. */
    public Optional<ShortestPathCounts> count(int threads, DoubleConsumer progress) {
        try {
            return Optional.of(exact.count(
                    kernelType, threads, new TracingBudget((long) (maxSeconds / TRACE_SECONDS_PER_ARC)), progress));
        } catch (TracingBudget.SpentException spent) {
            return Optional.empty();
        }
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
