package io.hubdrift.rank.exact;

import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.rank.exact.ExactBetweenness.KernelType;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.path.ShortestPathCounts;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Chooses the cheaper {@link PathCountingKernel} for a pair of graphs, and estimates what it will cost. The estimate
 * counts steps, from the graphs alone, so it is the same on every machine. Each step is priced at what it took on one
 * core of the machine in the manual.
 *
 * @param seconds on one core
 */
public record KernelPlan(ExactBetweenness exact, KernelType kernelType, double seconds) {
    private static final double SWEEP_SECONDS_PER_ARC = 6e-9;
    private static final double WALK_SECONDS_PER_LINK = 6e-9;
    private static final double WALK_SECONDS_PER_TARGET = 5e-9;
    private static final double BFS_SECONDS_PER_ARC = 3e-9;
    private static final double DIJKSTRA_SECONDS_PER_ARC = 10e-9;
    private static final double BITSET_SECONDS_PER_WORD = 0.8e-9;

    /** Below this, trying the walks would take longer than any choice could save. */
    private static final int MIN_BATCHES_TO_TRY = 24;

    private static final int TRIED_BATCHES = 4;
    private static final int TRIED_TARGETS = 48;

    /** The plan, unless it would take longer than this. */
    public static Optional<KernelPlan> within(GraphPairWithLengths graphPair, double maxSeconds) {
        double nodes = graphPair.nodeCount();
        double ways = graphPair.isDirected() ? 2 : 1;
        SearchVolume reach = SearchVolume.of(graphPair.before()).plus(SearchVolume.of(graphPair.after()));
        double searching = reach.arcs() * (graphPair.isHops() ? BFS_SECONDS_PER_ARC : DIJKSTRA_SECONDS_PER_ARC);
        double bitsets = searching + reach.nodes() * ways * nodes / 2 / Long.SIZE * BITSET_SECONDS_PER_WORD;
        double masks =
                (graphPair.isHops() ? reach.arcs() / PathCountingKernel.BATCH * SWEEP_SECONDS_PER_ARC : searching)
                        + ways * nodes * nodes / PathCountingKernel.BATCH * WALK_SECONDS_PER_TARGET;
        if (Math.min(masks, bitsets) > maxSeconds) {
            return Optional.empty();
        }
        ExactBetweenness exact = new ExactBetweenness(graphPair);
        masks += estimateLinks(exact, graphPair.nodeCount()) * WALK_SECONDS_PER_LINK;
        KernelPlan plan = new KernelPlan(
                exact,
                masks > bitsets ? KernelType.BITSETS : graphPair.isHops() ? KernelType.HALVES : KernelType.MASKS,
                Math.min(masks, bitsets));
        return plan.seconds <= maxSeconds ? Optional.of(plan) : Optional.empty();
    }

    public ShortestPathCounts count(int threads, DoubleConsumer progress) {
        return exact.count(kernelType, threads, progress);
    }

    private static double estimateLinks(ExactBetweenness exact, int nodeCount) {
        int batches = ExactBetweenness.batches(nodeCount);
        if (batches < MIN_BATCHES_TO_TRY) {
            return 0;
        }
        MaskKernel kernel = exact.maskKernel();
        int tried = Math.min(TRIED_BATCHES, batches / MIN_BATCHES_TO_TRY);
        double links = 0;
        for (int i = 0; i < tried; i++) {
            int first = (2 * i + 1) * batches / (2 * tried) * PathCountingKernel.BATCH;
            links += kernel.estimateLinks(first, first + PathCountingKernel.BATCH, TRIED_TARGETS);
        }
        return links * batches / tried;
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
