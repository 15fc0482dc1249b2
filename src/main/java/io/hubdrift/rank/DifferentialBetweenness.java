package io.hubdrift.rank;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.SnapshotPair;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/**
 * Counts, exactly, the pairs (s, t) that have a node v on a shortest path in one snapshot and not in the other. This is
 * not the difference of two betweenness values: a node can keep its betweenness while every path through it changes.
 *
 * <p>Seen from s, v lies on a shortest path to t just when t descends from v in the graph of shortest paths. So each
 * source adds to v the difference between its two {@link DescendantSets}. Only targets below the source are looked at,
 * since ties are undirected.
 *
 * <p>With N nodes and M ties this takes 2N searches and at most N·N·M / 64 word operations. Threads take sources one by
 * one and keep whole-number counts of their own, so the result is the same however many there are.
 */
final class DifferentialBetweenness {
    /** With fewer nodes than this for each thread, starting one costs more than it saves. */
    private static final int MIN_NODES_PER_THREAD = 64;

    private final int nodeCount;
    private final Supplier<PathSearch> searchesBefore;
    private final Supplier<PathSearch> searchesAfter;

    /** Counts down, so the sources with the most targets go first and the threads finish together. */
    private final AtomicInteger sourcesLeft;

    private DifferentialBetweenness(SnapshotPair pair, Distance distance) {
        double scale =
                Math.max(1, Math.max(pair.before().maxWeight(), pair.after().maxWeight()));
        nodeCount = pair.nodeCount();
        searchesBefore = searches(pair.before(), distance, scale);
        searchesAfter = searches(pair.after(), distance, scale);
        sourcesLeft = new AtomicInteger(nodeCount);
    }

    static PathCounts count(SnapshotPair pair, Distance distance, int threads, DoubleConsumer progress) {
        return new DifferentialBetweenness(pair, distance).countOn(threads, progress);
    }

    static int threadsFor(long nodeCount, int threads) {
        return (int) Math.max(1, Math.min(threads, nodeCount / MIN_NODES_PER_THREAD));
    }

    private static Supplier<PathSearch> searches(Adjacency graph, Distance distance, double scale) {
        if (distance == Distance.HOPS) {
            return () -> new BreadthFirstSearch(graph);
        }
        double[] lengths = new double[graph.arcCount()];
        for (int arc = 0; arc < lengths.length; arc++) {
            lengths[arc] = distance.length(graph.weight(arc), scale);
        }
        return () -> new DijkstraSearch(graph, lengths);
    }

    private PathCounts countOn(int threads, DoubleConsumer progress) {
        List<CompletableFuture<PathCounts>> others = new ArrayList<>();
        try {
            for (int i = 1; i < threadsFor(nodeCount, threads); i++) {
                others.add(CompletableFuture.supplyAsync(() -> drainSources(done -> {}), work -> {
                    Thread thread = new Thread(work, "hubdrift-search");
                    thread.setDaemon(true);
                    thread.start();
                }));
            }
            PathCounts counts = drainSources(progress);
            others.forEach(other -> counts.addAll(other.join()));
            return counts;
        } finally {
            sourcesLeft.set(0); // After a cancellation, this stops the other threads.
        }
    }

    private PathCounts drainSources(DoubleConsumer progress) {
        PathCounts counts = new PathCounts(nodeCount);
        PathSearch before = searchesBefore.get();
        PathSearch after = searchesAfter.get();
        DescendantSets setsBefore = new DescendantSets(nodeCount);
        DescendantSets setsAfter = new DescendantSets(nodeCount);
        for (int source = sourcesLeft.decrementAndGet(); source > 0; source = sourcesLeft.decrementAndGet()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the ranking was cancelled");
            }
            before.searchFrom(source);
            after.searchFrom(source);
            for (int first = 0; first < source; first += setsBefore.maxTargets()) {
                int end = Math.min(source, first + setsBefore.maxTargets());
                setsBefore.reset(first, end);
                setsAfter.reset(first, end);
                before.fill(setsBefore);
                after.fill(setsAfter);
                DescendantSets.countDifferences(setsBefore, setsAfter, counts);
            }
            double left = (double) source / nodeCount;
            progress.accept(1 - left * (1 + left) / 2); // A search costs the same for each source; its sets shrink.
        }
        return counts;
    }
}
