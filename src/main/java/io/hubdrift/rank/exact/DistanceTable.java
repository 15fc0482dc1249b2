package io.hubdrift.rank.exact;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Digraph;

/** The hops among the first so many nodes of a graph, as the {@link HopDistances} from each batch of them. */
final class DistanceTable {
    private static final int BATCH = PathCountingKernel.BATCH;

    /** Enough for paths of 31 hops. Graphs with longer ones suit the {@link BitsetKernel}. */
    private static final int USUAL_PLANES = 5;

    /** Along the arcs, and in a directed graph against them too. */
    private final HopDistances[][] batches;

    private final int nodes;

    DistanceTable(Digraph graph, int nodes, int threads) {
        this.nodes = nodes;
        batches = new HopDistances[graph.isDirected() ? 2 : 1][ExactBetweenness.batches(nodes)];
        for (int way = 0; way < batches.length; way++) {
            SweptGraph swept = SweptGraph.of(way == 0 ? graph : graph.reversed());
            HopDistances[] table = batches[way];
            Workers.run(threads, table.length, () -> new MultiSourceBfs(swept), (search, batch) -> {
                search.measureFrom(batch * BATCH, Math.min(nodes, (batch + 1) * BATCH));
                table[batch] = search.distances().first(nodes);
            });
        }
    }

    static long heapBytes(long nodes, boolean isDirected) {
        return (isDirected ? 2 : 1) * nodes * nodes * USUAL_PLANES / Byte.SIZE;
    }

    boolean has(int node) {
        return node < nodes;
    }

    /** From a node's batch. The way 1 is against the arcs. */
    HopDistances from(int source, int way) {
        return batches[way][source / BATCH];
    }

    /** To a node's batch. */
    HopDistances to(int target, int way) {
        return from(target, batches.length - 1 - way);
    }
}
