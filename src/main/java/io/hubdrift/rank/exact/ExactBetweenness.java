package io.hubdrift.rank.exact;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.rank.path.PathCounts;
import io.hubdrift.rank.path.Terrain;
import java.util.function.DoubleConsumer;

/**
 * Counts every pair (s, t) that has a node v on a shortest path in one snapshot and not in the other. This is not the
 * difference of two betweenness values: a node can keep its betweenness while every path through it changes.
 *
 * <p>Threads take batches of sources and keep whole-number counts of their own, so the result is the same however many
 * there are, and whichever {@link Kernel} they use.
 */
public final class ExactBetweenness {
    /** The kernels. */
    enum Method {
        MASKS,
        BITSETS
    }

    private final int[] order;
    private final Terrain terrain;
    private final double[] lengthsBefore;
    private final double[] lengthsAfter;

    ExactBetweenness(Terrain original) {
        order = NeighbourOrder.of(original);
        terrain = original.inOrder(order);
        lengthsBefore = terrain.lengths(terrain.before());
        lengthsAfter = terrain.lengths(terrain.after());
    }

    public static int batches(long nodeCount) {
        return (int) Math.min(Integer.MAX_VALUE, (nodeCount + Kernel.BATCH - 1) / Kernel.BATCH);
    }

    PathCounts count(Method method, int threads, DoubleConsumer progress) {
        int batches = batches(order.length);
        Kernel[] kernels = new Kernel[threads];
        PathCounts[] counts = new PathCounts[threads];
        // The batches with the most targets go first, so that the threads finish together.
        Workers.run(threads, batches, (thread, task) -> {
            if (kernels[thread] == null) {
                kernels[thread] = method == Method.MASKS ? maskKernel() : bitsetKernel();
                counts[thread] = new PathCounts(order.length);
            }
            int first = (batches - 1 - task) * Kernel.BATCH;
            kernels[thread].count(first, Math.min(order.length, first + Kernel.BATCH), counts[thread]);
            if (thread == 0) {
                progress.accept((task + 1.0) / batches);
            }
        });
        PathCounts total = new PathCounts(order.length);
        for (PathCounts part : counts) {
            if (part != null) {
                total.addAll(part, order);
            }
        }
        return total;
    }

    MaskKernel maskKernel() {
        return new MaskKernel(
                batchSearch(terrain.before(), lengthsBefore),
                batchSearch(terrain.after(), lengthsAfter),
                this::bitsetKernel);
    }

    private Kernel bitsetKernel() {
        return new BitsetKernel(
                terrain.search(terrain.before(), lengthsBefore),
                terrain.search(terrain.after(), lengthsAfter),
                order.length);
    }

    private BatchSearch batchSearch(Adjacency graph, double[] lengths) {
        return terrain.isHops() ? new MultiSourceBfs(graph) : new BatchDijkstra(graph, lengths);
    }
}
