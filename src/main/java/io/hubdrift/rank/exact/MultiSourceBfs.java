package io.hubdrift.rank.exact;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.rank.path.NonSimplicialNeighbours;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Breadth-first search from 64 sources in one sweep (Then and others, "The More the Merrier", VLDB 2014). Neighbours
 * are at most one level apart, so a node's level modulo 3 is enough to tell its parents. In a directed graph an arc may
 * lead back any number of levels, so there each arc is marked as the sweep takes it.
 *
 * <p>A level is found from whichever side has fewer arcs: the frontier pushes its bits, or the nodes that still lack
 * some pull them (Beamer, Asanovic and Patterson, "Direction-Optimizing Breadth-First Search", SC 2012).
 */
final class MultiSourceBfs implements MultiSourceSearch {
    /** Pulling only reads, so it takes less time for each arc. */
    private static final int PULLS_PER_PUSH = 3;

    private final NonSimplicialNeighbours parents;
    private final NodePartition components;
    private final Adjacency graph;
    private final Adjacency in;
    private final boolean isDirected;
    private final ShortestPathDag links;

    /** For each node, three masks: the sources from which its level is 0, 1 and 2 modulo 3. */
    private final long[] levels;

    private final HopDistances distances;
    private final long[] seen;

    /** For each component, its sources. */
    private final long[] expected;

    /** A list that has every node which lacks a source of its component, and how many parents those nodes have. */
    private final int[] open;

    private int openCount;
    private long openArcs;

    private final long[] arriving;
    private final long[] frontierMasks;
    private final int[] frontier;
    private final int[] next;

    /**
     * In a directed graph: the sources that reach each arc's target by it, and the numbers of the arcs into each node.
     */
    private final long[] arcMasks;

    private final int[] arcsIn;

    MultiSourceBfs(SweptGraph swept) {
        Digraph arcs = swept.arcs();
        parents = swept.parents();
        components = swept.components();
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
        seen = new long[graph.nodeCount()];
        expected = new long[components.count()];
        open = new int[graph.nodeCount()];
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
        sweep(first, end, isDirected);
        if (isDirected) {
            linkByArcs();
        } else {
            linkByLevels();
        }
        return 0;
    }

    /** Finds only the distances. */
    void measureFrom(int first, int end) {
        sweep(first, end, false);
    }

    private void sweep(int first, int end, boolean marksArcs) {
        Arrays.fill(levels, 0);
        distances.clear();
        Arrays.fill(seen, 0);
        Arrays.fill(expected, 0);
        int size = 0;
        for (int source = first; source < end; source++) {
            long bit = 1L << (source - first);
            seen[source] = bit;
            expected[components.of(source)] |= bit;
            frontierMasks[size] = bit;
            frontier[size++] = source;
        }
        listOpenNodes();
        for (int level = 1; size > 0; level++) {
            size = settle(
                    level > 1 && openArcs < PULLS_PER_PUSH * arcsOf(size) ? pull() : push(size, level == 1), level % 3);
            distances.add(level, frontier, frontierMasks, size);
            if (marksArcs) {
                markArcs(size);
            }
        }
    }

    private void listOpenNodes() {
        openCount = 0;
        openArcs = 0;
        for (int node = 0; node < seen.length; node++) {
            if (isOpen(node)) {
                open[openCount++] = node;
                openArcs += parents.degree(node) + 1;
            }
        }
    }

    private boolean isOpen(int node) {
        return seen[node] != expected[components.of(node)];
    }

    /** Of so many nodes of the frontier, as far as paths go on from them. */
    private long arcsOf(int size) {
        long arcs = 0;
        for (int i = 0; i < size; i++) {
            arcs += parents.isKept(frontier[i]) ? graph.degree(frontier[i]) : 0;
        }
        return arcs;
    }

    /** Lists the nodes that the frontier leads to, each with its arriving sources, and says how many there are. */
    private int push(int size, boolean areSources) {
        int reached = 0;
        for (int i = 0; i < size; i++) {
            long mask = frontierMasks[i];
            int end = areSources || parents.isKept(frontier[i]) ? graph.endArc(frontier[i]) : 0;
            for (int arc = graph.firstArc(frontier[i]); arc < end; arc++) {
                int neighbour = graph.target(arc);
                long old = arriving[neighbour];
                arriving[neighbour] = old | mask;
                next[reached] = neighbour;
                reached += (int) (~(old | -old) >>> 63);
            }
        }
        return reached;
    }

    /** The same from the other side. A source that has reached a parent and not the node is at the frontier. */
    private int pull() {
        int reached = 0;
        for (int i = 0; i < openCount; i++) {
            int node = open[i];
            if (isOpen(node)) {
                arriving[node] = parents.union(node, seen);
                open[reached] = node;
                next[reached++] = node;
            }
        }
        openCount = reached;
        return reached;
    }

    /** Makes the next frontier of the listed nodes, and gives its size. */
    private int settle(int reached, int level) {
        int size = 0;
        for (int i = 0; i < reached; i++) {
            int node = next[i];
            long fresh = arriving[node] & ~seen[node];
            arriving[node] = 0;
            if (fresh != 0) {
                seen[node] |= fresh;
                levels[3 * node + level] |= fresh;
                openArcs -= isOpen(node) ? 0 : parents.degree(node) + 1;
                frontierMasks[size] = fresh;
                frontier[size++] = node;
            }
        }
        return size;
    }

    /** Marks the arcs that the next move will take. Those out of a source are never marked for its own bit. */
    private void markArcs(int size) {
        for (int i = 0; i < size; i++) {
            long mask = frontierMasks[i];
            for (int arc = graph.firstArc(frontier[i]), end = graph.endArc(frontier[i]); arc < end; arc++) {
                arcMasks[arc] |= mask & ~seen[graph.target(arc)];
            }
        }
    }

    private void linkByArcs() {
        links.clear();
        for (int node = 0; node < seen.length; node++) {
            for (int arc = in.firstArc(node), end = seen[node] == 0 ? arc : in.endArc(node); arc < end; arc++) {
                links.add(in.target(arc), arcMasks[arcsIn[arc]]);
            }
            links.endNode(node);
        }
        Arrays.fill(arcMasks, 0);
    }

    /** A source has no level from itself, so it becomes no parent for its own bit. */
    private void linkByLevels() {
        links.clear();
        for (int node = 0; node < seen.length; node++) {
            long at0 = levels[3 * node];
            long at1 = levels[3 * node + 1];
            long at2 = levels[3 * node + 2];
            if ((at0 | at1 | at2) != 0) {
                for (int arc = parents.firstArc(node), end = parents.endArc(node); arc < end; arc++) {
                    int parent = parents.target(arc);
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
