package io.hubdrift.rank.exact;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Breadth-first search from 64 sources in one sweep (Then and others, "The More the Merrier", VLDB 2014). Neighbours
 * are at most one level apart, so a node's level modulo 3 is enough to tell its parents. In a directed graph an arc may
 * lead back any number of levels, so there each arc is marked as the sweep takes it.
 */
final class MultiSourceBfs implements MultiSourceSearch {
    private final Adjacency graph;
    private final Adjacency in;
    private final boolean isDirected;
    private final ShortestPathDag links;

    /** For each node, three masks: the sources from which its level is 0, 1 and 2 modulo 3. */
    private final long[] levels;

    private final HopDistances distances;
    private final long[] unseen;
    private final long[] arriving;
    private final long[] frontierMasks;
    private final int[] frontier;
    private final int[] next;

    /**
     * In a directed graph: the sources that reach each arc's target by it, and the numbers of the arcs into each node.
     */
    private final long[] arcMasks;

    private final int[] arcsIn;

    MultiSourceBfs(Digraph arcs) {
        graph = arcs.out();
        in = arcs.in();
        isDirected = arcs.isDirected();
        arcMasks = new long[isDirected ? graph.arcCount() : 0];
        arcsIn = new int[arcMasks.length];
        int[] nextIn = IntStream.range(0, graph.nodeCount()).map(in::firstArc).toArray();
        for (int arc = 0; arc < arcsIn.length; arc++) {
            arcsIn[nextIn[graph.target(arc)]++] = arc;
        }
        links = new ShortestPathDag(graph);
        levels = new long[3 * graph.nodeCount()];
        distances = new HopDistances(graph.nodeCount());
        unseen = new long[graph.nodeCount()];
        arriving = new long[graph.nodeCount()];
        frontierMasks = new long[graph.nodeCount()];
        frontier = new int[graph.nodeCount()];
        next = new int[graph.nodeCount() + 1];
    }

    @Override
    public ShortestPathDag links() {
        return links;
    }

    HopDistances distances() {
        return distances;
    }

    @Override
    public long searchFrom(int first, int end) {
        Arrays.fill(levels, 0);
        distances.clear();
        Arrays.fill(unseen, -1L);
        int size = 0;
        for (int source = first; source < end; source++) {
            long bit = 1L << (source - first);
            unseen[source] = ~bit;
            frontierMasks[size] = bit;
            frontier[size++] = source;
        }
        for (int level = 1; size > 0; level++) {
            size = advance(size, level % 3);
            distances.add(level, frontier, frontierMasks, size);
            if (isDirected) {
                markArcs(size);
            }
        }
        if (isDirected) {
            linkByArcs();
        } else {
            linkByLevels();
        }
        return 0;
    }

    /** Moves the frontier on by one tie, and gives its new size. */
    private int advance(int size, int level) {
        int reached = 0;
        for (int i = 0; i < size; i++) {
            long mask = frontierMasks[i];
            for (int arc = graph.firstArc(frontier[i]), end = graph.endArc(frontier[i]); arc < end; arc++) {
                int neighbour = graph.target(arc);
                long old = arriving[neighbour];
                arriving[neighbour] = old | mask;
                next[reached] = neighbour;
                reached += (int) (~(old | -old) >>> 63);
            }
        }
        int newSize = 0;
        for (int i = 0; i < reached; i++) {
            int node = next[i];
            long fresh = arriving[node] & unseen[node];
            arriving[node] = 0;
            if (fresh != 0) {
                unseen[node] &= ~fresh;
                levels[3 * node + level] |= fresh;
                frontierMasks[newSize] = fresh;
                frontier[newSize++] = node;
            }
        }
        return newSize;
    }

    /** Marks the arcs that the next move will take. Those out of a source are never marked for its own bit. */
    private void markArcs(int size) {
        for (int i = 0; i < size; i++) {
            long mask = frontierMasks[i];
            for (int arc = graph.firstArc(frontier[i]), end = graph.endArc(frontier[i]); arc < end; arc++) {
                arcMasks[arc] |= mask & unseen[graph.target(arc)];
            }
        }
    }

    private void linkByArcs() {
        links.clear();
        for (int node = 0; node < unseen.length; node++) {
            for (int arc = in.firstArc(node), end = unseen[node] == -1L ? arc : in.endArc(node); arc < end; arc++) {
                links.add(in.target(arc), arcMasks[arcsIn[arc]]);
            }
            links.endNode(node);
        }
        Arrays.fill(arcMasks, 0);
    }

    /** A source has no level from itself, so it becomes no parent for its own bit. */
    private void linkByLevels() {
        links.clear();
        for (int node = 0; node < unseen.length; node++) {
            long at0 = levels[3 * node];
            long at1 = levels[3 * node + 1];
            long at2 = levels[3 * node + 2];
            if ((at0 | at1 | at2) != 0) {
                for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    int parent = graph.target(arc);
                    links.add(
                            parent,
                            (levels[3 * parent] & at1)
                                    | (levels[3 * parent + 1] & at2)
                                    | (levels[3 * parent + 2] & at0));
                }
            }
            links.endNode(node);
        }
    }
}
