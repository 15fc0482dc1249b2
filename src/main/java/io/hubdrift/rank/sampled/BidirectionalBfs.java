package io.hubdrift.rank.sampled;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.NodeSet;
import io.hubdrift.rank.path.NonSimplicialNeighbours;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Breadth-first search from both ends, always moving the side with fewer arcs to look at (Borassi and Natale,
 * "KADABRA", ESA 2016). In a social graph the sides meet after a tiny part of it.
 */
final class BidirectionalBfs implements PairPathSearch {
    /** A look-up in a node's list takes about as long as going through this many arcs. */
    private static final int ARCS_PER_LOOKUP = 16;

    private final Adjacency ties;

    /** Each node's hops from the side that has reached it, plus 1. It stays 0 in a last level, which is most nodes. */
    private final int[] levels;

    private final SearchSide forward;
    private final SearchSide backward;

    /** The nodes reached from one end, with its last level at the end of the queue. */
    private final class SearchSide {
        private final NonSimplicialNeighbours graph;

        /** A bit for each node, which keeps millions of them in the cache. */
        private final long[] reached = new long[ties.nodeCount() / Long.SIZE + 1];

        private final IntArrayList levelStarts = new IntArrayList();
        private int[] queue = new int[1];
        private int head;
        private int tail;

        /** About how many arcs lead on from the last level. */
        private long arcs;

        SearchSide(NonSimplicialNeighbours graph) {
            this.graph = graph;
        }

        void startAt(int node) {
            reached[node >>> 6] |= 1L << node;
            levelStarts.clear();
            queue[0] = node;
            head = 0;
            tail = 1;

            arcs = graph.degree(node);
        }

        boolean has(int node) {
            return (reached[node >>> 6] >>> node & 1) != 0;
        }

        /** Adds both ends of each tie from the last level to the other side, and says whether there is any. */
        boolean meet(SearchSide other, NodeSet nodes) {
            graph.prefetch(queue, head, tail);
            boolean hasMet = false;
            for (int i = head; i < tail; i++) {
                int node = queue[i];
                for (int from = graph.firstArc(node), end = graph.endArc(node); from < end; from += Long.SIZE) {
                    for (long found = graph.leadingInto(other.reached, from, Math.min(end, from + Long.SIZE));
                            found != 0;
                            found &= found - 1) {
                        hasMet = true;
                        addInner(node, nodes);
                        addInner(graph.target(from + Long.numberOfTrailingZeros(found)), nodes);
                    }
                }
            }
            return hasMet;
        }

        /** Adds a level. The last one is by far the largest, which is why {@link #meet} looks first. */
        void advance() {
            levelStarts.add(head);
            int last = tail;
            long scanned = 0;
            arcs = 0;
            for (int i = head; i < last; i++) {
                levels[queue[i]] = levelStarts.size();
                scanned += graph.degree(queue[i]);
                arcs += graph.secondArcs(queue[i]);
            }
            queue = IntArrays.grow(queue, (int) Math.min(last + scanned, ties.nodeCount()) + 1);
            int next = last;
            for (int i = head; i < last; i++) {
                next = graph.addNeighbours(queue[i], reached, queue, next);
            }
            head = last;
            tail = next;
            // Neighbours that were reached before, or twice, lead nowhere new.
            arcs = scanned == 0 ? 0 : (long) ((double) arcs * (next - last) / scanned);
        }

        /** Adds those in the level before a node's that lead to it, given the arcs that lead back. */
        void addParents(int node, NonSimplicialNeighbours back, NodeSet nodes) {
            int level = levels[node] == 0 ? levelStarts.size() : levels[node] - 1;
            if (level == 1) {
                return; // Its only parent is the end itself.
            }
            int from = levelStarts.getInt(level - 1);
            int to = level < levelStarts.size() ? levelStarts.getInt(level) : head;
            if ((long) (to - from) * ARCS_PER_LOOKUP < back.degree(node)) {
                for (int i = from; i < to; i++) {
                    if (graph.hasArc(queue[i], node)) {
                        nodes.add(queue[i]);
                    }
                }
                return;
            }
            for (int arc = back.firstArc(node), end = back.endArc(node); arc < end; arc += Long.SIZE) {
                for (long found = back.leadingInto(reached, arc, Math.min(end, arc + Long.SIZE));
                        found != 0;
                        found &= found - 1) {
                    int parent = back.target(arc + Long.numberOfTrailingZeros(found));
                    if (levels[parent] == level) {
                        nodes.add(parent);
                    }
                }
            }
        }

        void clear() {
            for (int i = 0; i < tail; i++) {
                reached[queue[i] >>> 6] = 0;
            }
            for (int i = 0; i < head; i++) {
                levels[queue[i]] = 0;
            }
        }
    }

    BidirectionalBfs(Digraph arcs, NonSimplicialNeighbours out, NonSimplicialNeighbours in) {
        ties = arcs.out();
        levels = new int[ties.nodeCount()];
        forward = new SearchSide(out);
        backward = new SearchSide(in);
    }

    @Override
    public boolean between(int source, int target, NodeSet nodes) {
        if (ties.hasTie(source, target)) {
            return true;
        }
        // An end may be simplicial, and so out of the other side's sight: both must take the first step themselves.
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
            boolean isForward = forward.has(nodes.get(i));
            (isForward ? forward : backward).addParents(nodes.get(i), (isForward ? backward : forward).graph, nodes);
        }
        forward.clear();
        backward.clear();
        return hasPath;
    }

    private void addInner(int node, NodeSet nodes) {
        if (node != forward.queue[0] && node != backward.queue[0]) {
            nodes.add(node);
        }
    }
}
