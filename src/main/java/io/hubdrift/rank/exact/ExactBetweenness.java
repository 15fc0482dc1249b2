package io.hubdrift.rank.exact;

import io.hubdrift.base.Workers;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.path.GraphWithLengths;
import io.hubdrift.rank.path.ShortestPathCounts;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Computes differential betweenness exactly, by counting every pair (s, t) that has a node v on a shortest path in one
 * snapshot and not in the other. This is not the difference of two betweenness values: a node can keep its betweenness
 * while every path through it changes.
 *
 * <p>Threads take batches of sources and keep whole-number counts of their own, so the result is the same however many
 * there are, and whichever {@link PathCountingKernel} they use.
 */
public final class ExactBetweenness {
    /** The {@link CoverageKernel}, and the two implementations of {@link PathCountingKernel}. */
    enum KernelType {
        /** Where it does not apply, or has no room, masks take its place. */
        COVERAGE,
        MASKS,
        BITSETS
    }

    private final int[] order;
    private final GraphWithLengths before;
    private final GraphWithLengths after;
    private final GraphPairWithLengths graphPair;
    private final int threads;
    private @Nullable CoverageKernel coverage;

    /** One thread's own. */
    private record Counter(PathCountingKernel kernel, ShortestPathCounts counts) {}

    ExactBetweenness(GraphPairWithLengths original, int threads) {
        this.threads = threads;
        order = LocalityOrder.of(List.of(original.before(), original.after()), original::isInBoth);
        graphPair = original.permuted(order);
        before = graphPair.measured(graphPair.before());
        after = graphPair.measured(graphPair.after());
    }

    public static int batches(long nodeCount) {
        return (int) Math.min(Integer.MAX_VALUE, (nodeCount + PathCountingKernel.BATCH - 1) / PathCountingKernel.BATCH);
    }

    ShortestPathCounts count(KernelType kernelType, TracingBudget budget, DoubleConsumer progress) {
        ShortestPathCounts total = new ShortestPathCounts(order.length);
        Optional<ShortestPathCounts> byCoverage = kernelType == KernelType.COVERAGE && graphPair.isHops()
                ? coverage().count(threads, progress)
                : Optional.empty();
        if (byCoverage.isPresent()) {
            total.addAll(byCoverage.get(), order, 1);
            return total;
        }
        Supplier<? extends PathCountingKernel> newKernel =
                kernelType == KernelType.BITSETS ? () -> bitsetKernel(budget) : maskKernels(budget);
        // Without direction, each pair counts both ways.
        countWholePaths(newKernel, progress)
                .forEach(part -> total.addAll(part.counts(), order, graphPair.isDirected() ? 1 : 2));
        return total;
    }

    /** The least that the {@link CoverageKernel} must walk. */
    HalfPathCounter commonWalks() {
        return CoverageKernel.commonWalks(graphPair);
    }

    CoverageKernel coverage() {
        if (coverage == null) {
            coverage = new CoverageKernel(graphPair, threads);
        }
        return coverage;
    }

    /** About how many links the walks of the {@link MaskKernel} will look at. */
    double tryMasks() {
        return WalkTrial.steps(() -> maskKernels(new TracingBudget(0)).get().forTrial(), order.length);
    }

    private List<Counter> countWholePaths(Supplier<? extends PathCountingKernel> newKernel, DoubleConsumer progress) {
        int batches = batches(order.length);
        int[] done = {0};
        // The batches with the most targets go first, so that the threads finish together.
        return Workers.run(
                threads,
                batches,
                () -> new Counter(newKernel.get(), new ShortestPathCounts(order.length)),
                (counter, task) -> {
                    int first = (batches - 1 - task) * PathCountingKernel.BATCH;
                    counter.kernel()
                            .count(first, Math.min(order.length, first + PathCountingKernel.BATCH), counter.counts());
                },
                tasks -> progress.accept((double) (done[0] += tasks) / batches));
    }

    private Supplier<MaskKernel> maskKernels(TracingBudget budget) {
        Supplier<MultiSourceSearch> searchesBefore = batchSearches(before);
        Supplier<MultiSourceSearch> searchesAfter = batchSearches(after);
        return () -> new MaskKernel(
                searchesBefore.get(), searchesAfter.get(), graphPair.isDirected(), () -> bitsetKernel(budget));
    }

    private PathCountingKernel bitsetKernel(TracingBudget budget) {
        return new BitsetKernel(before.search(budget), after.search(budget), order.length, graphPair.isDirected());
    }

    private static Supplier<MultiSourceSearch> batchSearches(GraphWithLengths graph) {
        if (!graph.isHops()) {
            return () -> new MultiSourceDijkstra(graph);
        }
        SweptGraph swept = SweptGraph.of(graph.arcs());
        return () -> new MultiSourceBfs(swept);
    }
}
