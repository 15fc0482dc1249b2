package io.hubdrift.rank.exact;

import io.hubdrift.base.MemoryBudget;
import io.hubdrift.base.Workers;
import io.hubdrift.graph.Digraph;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.path.ShortestPathCounts;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts changed shortest paths by hops, one graph at a time. What a node gains is its {@link Coverage} in the later
 * graph less the pairs that it lies between in both, and likewise for what it loses.
 *
 * <p>Those <i>shared</i> pairs have their ends among the nodes that are in both graphs, which must have the lowest
 * numbers. They are walked in the earlier graph, and looked up in a {@link DistanceTable} of the later one.
 */
final class CoverageKernel {
    /** For the tables of all the rankings under way, in KiB. */
    private static final Semaphore ROOM =
            new Semaphore((int) Math.min(Integer.MAX_VALUE, MemoryBudget.OF_THIS_PROCESS.pathTableBytes() >> 10));

    private final GraphPairWithLengths graphs;
    private final int common;
    private final Coverage later;
    private final HalfPathCounter shared;

    /** Null if so many nodes are in both graphs that the walks for the shared pairs may as well count all. */
    private final @Nullable Coverage earlier;

    CoverageKernel(GraphPairWithLengths graphs, int threads) {
        this.graphs = graphs;
        common = commonCount(graphs);
        List<Coverage> both = Workers.map(threads, List.of(graphs.before(), graphs.after()), Coverage::new);
        later = both.get(1);
        int earlierNodes = graphs.nodeCount();
        while (earlierNodes > common && !graphs.before().hasTies(earlierNodes - 1)) {
            earlierNodes--;
        }
        HalfPathCounter ofCommon = unweighted(graphs.before(), common);
        HalfPathCounter ofAll = unweighted(graphs.before(), earlierNodes);
        boolean isWorthTwo = ofCommon.pairs() + both.get(0).sum(HalfPathCounter::pairs) < ofAll.pairs();
        shared = isWorthTwo ? ofCommon : ofAll;
        earlier = isWorthTwo ? both.get(0) : null;
    }

    static HalfPathCounter commonWalks(GraphPairWithLengths graphs) {
        return unweighted(graphs.before(), commonCount(graphs));
    }

    /** Adds up a figure of all its walks. */
    double sum(ToDoubleFunction<HalfPathCounter> figure) {
        return figure.applyAsDouble(shared) + later.sum(figure) + (earlier == null ? 0 : earlier.sum(figure));
    }

    /** Gives nothing if there is no room for the table. */
    Optional<ShortestPathCounts> count(int threads, DoubleConsumer progress) {
        int kibibytes = (int) Math.min(Integer.MAX_VALUE, DistanceTable.heapBytes(common, graphs.isDirected()) >> 10);
        if (!ROOM.tryAcquire(kibibytes)) {
            return Optional.empty();
        }
        double pairs = sum(HalfPathCounter::pairs);
        double[] done = {0};
        DoubleConsumer walked = more -> progress.accept(Math.min(1, (done[0] += more) / pairs));
        HalfPathCounter.CoveredPairs both;
        try {
            both = shared.count(new DistanceTable(graphs.after(), common, threads), threads, walked);
        } finally {
            ROOM.release(kibibytes);
        }
        long[] before = earlier == null ? both.all() : earlier.count(threads, walked);
        long[] after = later.count(threads, walked);
        ShortestPathCounts counts = new ShortestPathCounts(before.length);
        for (int node = 0; node < before.length; node++) {
            counts.add(node, after[node] - both.shared()[node], before[node] - both.shared()[node]);
        }
        return Optional.of(counts);
    }

    private static int commonCount(GraphPairWithLengths graphs) {
        return (int)
                IntStream.range(0, graphs.nodeCount()).filter(graphs::isInBoth).count();
    }

    private static HalfPathCounter unweighted(Digraph graph, int ends) {
        int[] ones = new int[ends];
        Arrays.fill(ones, 1);
        return new HalfPathCounter(graph, ones);
    }
}
