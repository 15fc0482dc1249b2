package io.hubdrift.rank.sampled;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;

/**
 * Breadth-first search from both ends, always moving the side with fewer arcs to look at (Borassi and Natale,
 * "KADABRA", ESA 2016). In a social graph the sides meet after a tiny part of it.
 */
final class BidirectionalBfs implements PairPathSearch {
    /** A node's mark is its side's flag plus its level modulo 3, or 0. One byte keeps a million in the cache. */
    private static final int FORWARD = 4;

    private static final int BACKWARD = 8;
    private static final int LEVEL = 3;

    private final Adjacency ties;
    private final byte[] marks;

    /** Each node's whole level, in a directed graph. There an arc may lead back any number of levels. */
    private final int[] levels;

    private final SearchSide forward;
    private final SearchSide backward;

    /** The nodes reached from one end, with its last level at the end of the queue. */
    private final class SearchSide {
        private final int flag;
        private final NonSimplicialNeighbours graph;
        private final int[] queue = new int[ties.nodeCount() + 1];
        private int head;
        private int tail;
        private int level;
        private long arcs;

        SearchSide(int flag, NonSimplicialNeighbours graph) {
            this.graph = graph;
            this.flag = flag;
        }

        void startAt(int node) {
            marks[node] = (byte) flag;
            queue[0] = node;
            head = 0;
            tail = 1;
            level = 0;
            arcs = graph.degree(node);
        }

        /** Adds both ends of each tie from the last level to the other side, and says whether there is any. */
        boolean meet(SearchSide other, NodeSet nodes) {
            boolean hasMet = false;
            for (int i = head; i < tail; i++) {
                int node = queue[i];
                for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    if ((marks[graph.target(arc)] & other.flag) != 0) {
                        hasMet = true;
                        addInner(node, nodes);
                        addInner(graph.target(arc), nodes);
                    }
                }
            }
            return hasMet;
        }

        /** Adds a level. The last one is by far the largest, which is why {@link #meet} looks first. */
        void advance() {
            byte mark = (byte) (flag + ++level % 3);
            int last = tail;
            int next = tail;
            for (int i = head; i < last; i++) {
                for (int arc = graph.firstArc(queue[i]), end = graph.endArc(queue[i]); arc < end; arc++) {
                    int neighbour = graph.target(arc);
                    int isNew = (marks[neighbour] - 1) >>> 31; // A branch here could not be predicted.
                    marks[neighbour] = (byte) (marks[neighbour] + isNew * mark);
                    queue[next] = neighbour;
                    next += isNew;
                }
            }
            long sum = 0;
            for (int i = last; i < next; i++) {
                sum += graph.degree(queue[i]);
            }
            for (int i = last; i < next && levels.length > 0; i++) {
                levels[queue[i]] = level;
            }
            head = last;
            tail = next;
            arcs = sum;
        }

        void clear() {
            for (int i = 0; i < tail; i++) {
                marks[queue[i]] = 0;
            }
        }
    }

    BidirectionalBfs(Digraph arcs, NonSimplicialNeighbours out, NonSimplicialNeighbours in) {
        ties = arcs.out();
        levels = new int[arcs.isDirected() ? ties.nodeCount() : 0];
        marks = new byte[ties.nodeCount()];
        forward = new SearchSide(FORWARD, out);
        backward = new SearchSide(BACKWARD, in);
    }

    @Override
    public boolean between(int source, int target, NodeSet nodes) {
        if (ties.hasTie(source, target)) {
            return true;
        }
        // An end may be simplicial, and so out of the other side's sight: both must take the first step
        // themselves.
        forward.startAt(source);
        backward.startAt(target);
        forward.advance();
        boolean hasPath = true;
        for (SearchSide side = backward; hasPath && !side.meet(side == forward ? backward : forward, nodes); ) {
            side.advance();
            hasPath = side.head < side.tail;
            side = forward.arcs <= backward.arcs ? forward : backward;
        }
        for (int i = 0; i < nodes.size(); i++) {
            addParents(nodes.get(i), nodes);
        }
        forward.clear();
        backward.clear();
        return hasPath;
    }

    private void addParents(int node, NodeSet nodes) {
        int level = marks[node] & LEVEL;
        SearchSide side = (marks[node] & FORWARD) != 0 ? forward : backward;
        if (level == 1 && side.level < 4) {
            return; // Its only parent is the end itself, and it may be a hub with thousands of arcs.
        }
        int parentMark = side.flag + (level + 2) % 3;
        NonSimplicialNeighbours graph = (side == forward ? backward : forward).graph;
        for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            if (marks[graph.target(arc)] == parentMark
                    && (levels.length == 0 || levels[graph.target(arc)] + 1 == levels[node])) {
                addInner(graph.target(arc), nodes);
            }
        }
    }

    private void addInner(int node, NodeSet nodes) {
        if (node != forward.queue[0] && node != backward.queue[0]) {
            nodes.add(node);
        }
    }
}
