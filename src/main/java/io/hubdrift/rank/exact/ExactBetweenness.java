package io.hubdrift.rank.exact;

import io.hubdrift.base.Workers;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.path.GraphWithLengths;
import io.hubdrift.rank.path.ShortestPathCounts;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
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
        Optional<List<ShortestPathCounts>> halves = kernelType == KernelType.HALVES && graphPair.isHops()
                ? new HalfPathCounter(
                                graphPair,
                                IntStream.of(order)
                                        .map(twins::weight)
                                        .filter(weight -> weight > 0)
                                        .toArray())
                        .count(threads, progress)
                : Optional.empty();
        ShortestPathCounts total = new ShortestPathCounts(order.length);
        if (halves.isPresent()) {
            total.addAll(twins.amongTwins(), IntStream.range(0, order.length).toArray(), 1);
        }
        halves.orElseGet(() -> countWholePaths(kernelType, threads, progress))
                .forEach(part -> total.addAll(part, order, graphPair.isDirected() ? 1 : 2));
        return total;
    }

    private List<ShortestPathCounts> countWholePaths(KernelType kernelType, int threads, DoubleConsumer progress) {
        int batches = batches(order.length);
        PathCountingKernel[] kernels = new PathCountingKernel[threads];
        ShortestPathCounts[] counts = new ShortestPathCounts[threads];
        // The batches with the most targets go first, so that the threads finish together.
        Workers.run(threads, batches, (thread, task) -> {
            if (kernels[thread] == null) {
                kernels[thread] = kernelType == KernelType.BITSETS ? bitsetKernel() : maskKernel();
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

    MaskKernel maskKernel() {
        return new MaskKernel(batchSearch(before), batchSearch(after), graphPair.isDirected(), this::bitsetKernel);
    }

    private PathCountingKernel bitsetKernel() {
        return new BitsetKernel(before.search(), after.search(), order.length, graphPair.isDirected());
    }

    private static MultiSourceSearch batchSearch(GraphWithLengths graph) {
        return graph.isHops() ? new MultiSourceBfs(graph.arcs()) : new MultiSourceDijkstra(graph);
    }
}
