package io.hubdrift.rank.exact;

import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.Way;
import io.hubdrift.rank.path.NonSimplicialNeighbours;

/**
 * A graph with what each {@link MultiSourceBfs} needs to know of it, which the threads share.
 *
 * @param parents for each node, those that may come before it on a shortest path that they do not start
 */
record SweptGraph(Digraph arcs, NonSimplicialNeighbours parents, NodePartition components) {
    static SweptGraph of(Digraph arcs) {
        return new SweptGraph(arcs, new NonSimplicialNeighbours(arcs, Way.IN), arcs.components());
    }
}
