package io.hubdrift.rank.sampled;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodeSet;
import io.hubdrift.rank.path.DijkstraHeap;
import io.hubdrift.rank.path.DijkstraSearch;
import io.hubdrift.rank.path.GraphWithLengths;

/**
 * Dijkstra's algorithm from both ends, until the two radii together exceed the shortest way found. Every shortest path
 * then has a tie from a node settled on one side to a node settled on the other, and is traced back from there. The
 * tolerance for equal lengths is allowed to each tie, rather than once to the whole path.
 */
final class BidirectionalDijkstra implements PairPathSearch {
    private final GraphWithLengths measured;
    private final DijkstraHeap forward;
    private final DijkstraHeap backward;
    private final NodeSet forwardPart;
    private final NodeSet backwardPart;
    private double shortest;

    BidirectionalDijkstra(GraphWithLengths measured) {
        this.measured = measured;
        forward = new DijkstraHeap(measured.nodeCount());
        backward = new DijkstraHeap(measured.nodeCount());
        forwardPart = new NodeSet(measured.nodeCount());
        backwardPart = new NodeSet(measured.nodeCount());
    }

    @Override
    public boolean between(int source, int target, NodeSet nodes) {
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
        if (shortest == Double.POSITIVE_INFINITY) {
            return false;
        }
        findCrossings();
        traceBack(forward, forwardPart, source, target, nodes);
        traceBack(backward, backwardPart, source, target, nodes);
        return true;
    }

    private Adjacency arcs(boolean isOut) {
        return isOut ? measured.arcs().out() : measured.arcs().in();
    }

    private double[] lengths(boolean isOut) {
        return isOut ? measured.outLengths() : measured.inLengths();
    }

    private double longest() {
        return shortest * (1 + DijkstraSearch.SAME_LENGTH);
    }

    /** Settles one node, and gives its degree. */
    private int settle(DijkstraHeap side, DijkstraHeap other) {
        Adjacency graph = arcs(side == forward);
        double[] lengths = lengths(side == forward);
        int node = side.settleNext();
        for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            double label = side.label(node) + lengths[arc];
            side.offer(graph.target(arc), label);
            shortest = Math.min(shortest, label + other.label(graph.target(arc)));
        }
        return graph.degree(node);
    }

    private void findCrossings() {
        Adjacency graph = arcs(true);
        double[] lengths = lengths(true);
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
        Adjacency graph = arcs(side != forward);
        double[] lengths = lengths(side != forward);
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
