package io.hubdrift.rank.exact;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import io.hubdrift.rank.exact.HalfPathWalk.MiddleNodes;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts the pairs that each node lies between by hops, with a {@link HalfPathWalk} from each target to each batch of
 * sources. The ends of the pairs are the first nodes of the graph, and each has a weight: the nodes that it stands for.
 */
final class HalfPathCounter {
    private static final int BATCH = PathCountingKernel.BATCH;

    private final Digraph graph;
    private final int[] weights;

    /** For each node, the ordered pairs that it lies between, and those of them that it does in the other graph too. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    record CoveredPairs(long[] all, long[] shared) {
        CoveredPairs(int nodeCount) {
            this(new long[nodeCount], new long[nodeCount]);
        }
    }

    /** One thread's own. */
    private record Walker(HalfPathWalk walk, CoveredPairs counts) {}

    HalfPathCounter(Digraph graph, int[] weights) {
        this.graph = graph;
        this.weights = weights;
    }

    /** How many pairs it walks. */
    double pairs() {
        return (double) ways() * weights.length * weights.length;
    }

    /** How many arcs its searches look at. */
    double sweptArcs() {
        return (double) ways()
                * ExactBetweenness.batches(weights.length)
                * graph.out().arcCount();
    }

    /** About how many nodes the walks will meet. */
    double trySteps() {
        return ways()
                * WalkTrial.steps(
                        () -> new HalfPathWalk(SweptGraph.of(graph), MiddleNodes.OF_LOWER_TARGETS), weights.length);
    }

    /**
     * Counts on so many threads.
     *
     * @param other the distances in the other graph, if the shared pairs are wanted. All weights must then be 1
     * @param walked is told, on the calling thread, of about how many more pairs are done
     */
    CoveredPairs count(@Nullable DistanceTable other, int threads, DoubleConsumer walked) {
        CoveredPairs total = new CoveredPairs(graph.nodeCount());
        // Without direction, each pair counts both ways.
        int times = graph.isDirected() ? 1 : 2;
        for (int way = 0; way < ways(); way++) {
            for (Walker walker : countOneWay(way, other, threads, walked)) {
                for (int node = 0; node < graph.nodeCount(); node++) {
                    total.all[node] += times * walker.counts.all[node];
                    total.shared[node] += times * walker.counts.shared[node];
                }
            }
        }
        return total;
    }

    private int ways() {
        return graph.isDirected() ? 2 : 1;
    }

    private List<Walker> countOneWay(int way, @Nullable DistanceTable other, int threads, DoubleConsumer walked) {
        MiddleNodes middles =
                ways() == 1 ? MiddleNodes.OF_LOWER_TARGETS : way == 0 ? MiddleNodes.ALL : MiddleNodes.NONE;
        SweptGraph swept = SweptGraph.of(way == 0 ? graph : graph.reversed());
        Adjacency out = swept.arcs().out();
        int batches = ExactBetweenness.batches(weights.length);
        // The batches with the most middle nodes go first, so that the threads finish together.
        return Workers.run(
                threads,
                batches,
                () -> new Walker(new HalfPathWalk(swept, middles), new CoveredPairs(graph.nodeCount())),
                (walker, task) -> {
                    int first = (batches - 1 - task) * BATCH;
                    int end = Math.min(weights.length, first + BATCH);
                    if (out.firstArc(first) < out.endArc(end - 1)) {
                        countBatch(first, end, way, other, walker);
                    }
                },
                tasks -> walked.accept((double) tasks / batches * weights.length * weights.length));
    }

    private void countBatch(int first, int end, int way, @Nullable DistanceTable other, Walker walker) {
        SourceWeights sources = new SourceWeights(weights, first, end);
        walker.walk.searchFrom(first, end);
        for (int target = 0; target < weights.length; target++) {
            int met = walker.walk.walkFrom(target);
            addAll(walker.walk, met, sources, weights[target], walker.counts.all);
            if (other != null && other.has(first) && other.has(target)) {
                addShared(
                        walker.walk, met, other.from(first, way), other.to(target, way), target, walker.counts.shared);
            }
        }
    }

    private static void addAll(HalfPathWalk walk, int met, SourceWeights sources, int targetWeight, long[] counts) {
        for (int i = 0; i < met; i++) {
            counts[walk.node(i)] += targetWeight * sources.of(walk.sources(i));
        }
    }

    /** A node v lies between s and t in the other graph just when d(s,v) + d(v,t) = d(s,t) there. */
    private static void addShared(
            HalfPathWalk walk, int met, HopDistances fromSources, HopDistances toTargets, int target, long[] counts) {
        if (target % BATCH == 0) {
            toTargets.prefetch();
        }
        for (int i = 0; i < met; i++) {
            int node = walk.node(i);
            int hops = node < toTargets.nodeCount() ? toTargets.get(node, target % BATCH) : 0;
            if (hops > 0) {
                counts[node] += Long.bitCount(walk.sources(i) & fromSources.furtherBy(node, hops, target));
            }
        }
    }

    /** The weights of a batch of sources. What each has beyond 1 is bit-sliced, as most have nothing. */
    private static final class SourceWeights {
        private final long[] planes;

        SourceWeights(int[] weights, int first, int end) {
            planes = new long
                    [Integer.SIZE
                            - Integer.numberOfLeadingZeros(
                                    Arrays.stream(weights, first, end).max().orElseThrow() - 1)];
            for (int source = first; source < end; source++) {
                for (int plane = 0; plane < planes.length; plane++) {
                    planes[plane] |= (long) ((weights[source] - 1) >> plane & 1) << (source - first);
                }
            }
        }

        long of(long sources) {
            long sum = Long.bitCount(sources);
            for (int plane = 0; plane < planes.length; plane++) {
                sum += (long) Long.bitCount(sources & planes[plane]) << plane;
            }
            return sum;
        }
    }
}
