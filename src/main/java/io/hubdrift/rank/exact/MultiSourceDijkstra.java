package io.hubdrift.rank.exact;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.rank.path.DijkstraSearch;
import io.hubdrift.rank.path.GraphWithLengths;

/**
 * Runs Dijkstra's algorithm from each of 64 sources in turn, and gathers their shortest paths in a
 * {@link ShortestPathDag}. Near ties have no such links.
 */
final class MultiSourceDijkstra implements MultiSourceSearch {
    private final Adjacency graph;
    private final DijkstraSearch search;
    private final ShortestPathDag links;
    private final long[] arcMasks;

    MultiSourceDijkstra(GraphWithLengths measured) {
        graph = measured.arcs().in();
        search = new DijkstraSearch(measured);
        links = new ShortestPathDag(graph);
        arcMasks = new long[graph.arcCount()];
    }

    @Override
    public ShortestPathDag links() {
        return links;
    }

    @Override
    public long searchFrom(int first, int end) {
        long nearTies = 0;
        for (int source = first; source < end; source++) {
            Workers.stopIfInterrupted();
            search.searchFrom(source);
            if (!search.mark(arcMasks, 1L << (source - first))) {
                nearTies |= 1L << (source - first);
            }
        }
        links.clear();
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node), last = graph.endArc(node); arc < last; arc++) {
                links.add(graph.target(arc), arcMasks[arc]);
                arcMasks[arc] = 0;
            }
            links.endNode(node);
        }
        return nearTies;
    }
}
