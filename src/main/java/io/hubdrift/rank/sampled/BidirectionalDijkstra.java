package io.hubdrift.rank.sampled;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.rank.path.DijkstraHeap;
import io.hubdrift.rank.path.DijkstraSearch;

/**
 * Dijkstra's algorithm from both ends, until the two radii together exceed the shortest way found. Every shortest path
 * then has a tie from a node settled on one side to a node settled on the other, and is traced back from there. The
 * tolerance for equal lengths is allowed to each tie, rather than once to the whole path.
 */
final class BidirectionalDijkstra implements PairPathSearch {
    private final Adjacency graph;
    private final double[] lengths;
    private final DijkstraHeap forward;
    private final DijkstraHeap backward;
    private final NodeSet forwardPart;
    private final NodeSet backwardPart;
    private double shortest;

    BidirectionalDijkstra(Adjacency graph, double[] lengths) {
        this.graph = graph;
        this.lengths = lengths;
        forward = new DijkstraHeap(graph.nodeCount());
        backward = new DijkstraHeap(graph.nodeCount());
        forwardPart = new NodeSet(graph.nodeCount());
        backwardPart = new NodeSet(graph.nodeCount());
    }

    @Override
    public void between(int source, int target, NodeSet nodes) {
        forward.startAt(source);
        backward.startAt(target);
        shortest = Double.POSITIVE_INFINITY;
        long forwardArcs = settle(forward, backward);
        long backwardArcs = settle(backward, forward);
        while (forward.hasNext() && backward.hasNext() && forward.nextLabel() + backward.nextLabel() <= longest()) {
            if (forwardArcs <= backwardArcs) {
                forwardArcs += settle(forward, backward);
            } else {
                backwardArcs += settle(backward, forward);
            }
        }
        findCrossings();
        traceBack(forward, forwardPart, source, target, nodes);
        traceBack(backward, backwardPart, source, target, nodes);
    }

    private double longest() {
        return shortest * (1 + DijkstraSearch.SAME_LENGTH);
    }

    /** Settles one node, and gives its degree. */
    private int settle(DijkstraHeap side, DijkstraHeap other) {
        int node = side.settleNext();
        for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            double label = side.label(node) + lengths[arc];
            side.offer(graph.target(arc), label);
            shortest = Math.min(shortest, label + other.label(graph.target(arc)));
        }
        return graph.degree(node);
    }

    private void findCrossings() {
        double longest = longest();
        for (int i = 0; i < forward.settledCount(); i++) {
            int node = forward.settled(i);
            for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                int next = graph.target(arc);
                if (forward.label(node) + lengths[arc] + backward.label(next) <= longest && backward.isSettled(next)) {
                    forwardPart.add(node);
                    backwardPart.add(next);
                }
            }
        }
    }

    private void traceBack(DijkstraHeap side, NodeSet part, int source, int target, NodeSet nodes) {
        double slack = shortest * DijkstraSearch.SAME_LENGTH;
        for (int i = 0; i < part.size(); i++) {
            int node = part.get(i);
            if (node != source && node != target) {
                nodes.add(node);
            }
            for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                if (side.label(graph.target(arc)) + lengths[arc] <= side.label(node) + slack) {
                    part.add(graph.target(arc));
                }
            }
        }
        part.clear();
    }
}
