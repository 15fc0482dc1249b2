package io.hubdrift.rank.exact;

import io.hubdrift.base.Workers;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.path.GraphWithLengths;
import io.hubdrift.rank.path.ShortestPathCounts;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Computes differential betweenness exactly, by counting every pair (s, t) that has a node v on a shortest path in one
 * snapshot and not in the other. This is not the difference of two betweenness values: a node can keep its betweenness
 * while every path through it changes.
 *
 * <p>Threads take batches of sources and keep whole-number counts of their own, so the result is the same however many
 * there are, and whichever {@link PathCountingKernel} they use.
 */
public final class ExactBetweenness {
    /** The {@link HalfPathCounter}, and the two implementations of {@link PathCountingKernel}. */
    enum KernelType {
        /** Where it does not apply, or has no room, masks take its place. */
        HALVES,
        /** The same, for graphs that are nearly alike. */
        CHANGED_HALVES,
        MASKS,
        BITSETS
    }

    private final Twins twins;
    private final int[] order;
    private final GraphWithLengths before;
    private final GraphWithLengths after;
    private final GraphPairWithLengths graphPair;

    ExactBetweenness(GraphPairWithLengths original) {
        twins = new Twins(original);
        order = LocalityOrder.of(original, twins);
        graphPair = original.permuted(order);
        before = graphPair.measured(graphPair.before());
        after = graphPair.measured(graphPair.after());
    }

    public static int batches(long nodeCount) {
        return (int) Math.min(Integer.MAX_VALUE, (nodeCount + PathCountingKernel.BATCH - 1) / PathCountingKernel.BATCH);
    }

    ShortestPathCounts count(KernelType kernelType, int threads, DoubleConsumer progress) {
        return count(kernelType, threads, new TracingBudget(Long.MAX_VALUE), progress);
    }

    ShortestPathCounts count(KernelType kernelType, int threads, TracingBudget budget, DoubleConsumer progress) {
        boolean skipsUnchanged = kernelType == KernelType.CHANGED_HALVES;
        Optional<ShortestPathCounts> byHalves =
                (kernelType == KernelType.HALVES || skipsUnchanged) && graphPair.isHops()
                        ? countHalfPaths(skipsUnchanged, threads, progress)
                        : Optional.empty();
        return byHalves.orElseGet(() ->
                addUp(countWholePaths(kernelType, threads, budget, progress), new ShortestPathCounts(order.length)));
    }

    /** Of half paths if they are by hops, and otherwise of masks. */
    WalkTrial tryWalks() {
        return graphPair.isHops()
                ? WalkTrial.of(() -> HalfPathWalk.forTrial(graphPair), weights().length)
                : WalkTrial.of(() -> maskKernels(new TracingBudget(0)).get().forTrial(), order.length);
    }

    private int[] weights() {
        return IntStream.of(order)
                .map(twins::weight)
                .filter(weight -> weight > 0)
                .toArray();
    }

    private Optional<ShortestPathCounts> countHalfPaths(boolean skipsUnchanged, int threads, DoubleConsumer progress) {
        return new HalfPathCounter(graphPair, weights(), skipsUnchanged)
                .count(threads, progress)
                .map(parts -> addUp(parts, twins.amongTwins()));
    }

    /**
     * Adds the threads' counts to a total, in the original numbering. Without direction, each pair counts both ways.
     */
    private ShortestPathCounts addUp(List<ShortestPathCounts> parts, ShortestPathCounts total) {
        parts.forEach(part -> total.addAll(part, order, graphPair.isDirected() ? 1 : 2));
        return total;
    }

    private List<ShortestPathCounts> countWholePaths(
            KernelType kernelType, int threads, TracingBudget budget, DoubleConsumer progress) {
        Supplier<? extends PathCountingKernel> newKernel =
                kernelType == KernelType.BITSETS ? () -> bitsetKernel(budget) : maskKernels(budget);
        int batches = batches(order.length);
        PathCountingKernel[] kernels = new PathCountingKernel[threads];
        ShortestPathCounts[] counts = new ShortestPathCounts[threads];
        // The batches with the most targets go first, so that the threads finish together.
        Workers.run(threads, batches, (thread, task) -> {
            if (kernels[thread] == null) {
                kernels[thread] = newKernel.get();
                counts[thread] = new ShortestPathCounts(order.length);
            }
            int first = (batches - 1 - task) * PathCountingKernel.BATCH;
            kernels[thread].count(first, Math.min(order.length, first + PathCountingKernel.BATCH), counts[thread]);
            if (thread == 0) {
                progress.accept((task + 1.0) / batches);
            }
        });
        return Stream.of(counts).filter(Objects::nonNull).toList();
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
