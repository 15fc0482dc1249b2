package io.hubdrift.rank.exact;

import io.hubdrift.graph.Digraph;

/**
 * Walks back from each target towards a batch of sources, but only half way. The other half of a path is walked when
 * its two ends have changed roles. That pays because the 64 sources share the nodes near a target, and hardly any of
 * their own neighbours.
 *
 * <p>So for each pair, a node between its ends is met once: from the end that it is nearer to. One in the very middle
 * is met from the lower end, or in a directed graph when the walk goes against the arcs. A node that lies on a shortest
 * path to a target is as many hops from it whatever the source, so it has only one turn in a walk.
 */
final class HalfPathWalk implements WalkTrial.Walks {
    private final MultiSourceBfs search;
    private final ShortestPathDag links;
    private final HopDistances distances;
    private final MiddleNodes middles;
    private final long[] waiting;
    private final int[] next;

    /** What the latest walk met: nodes, each with the sources that reach the target through it. */
    private final int[] nodes;

    private final long[] masks;
    private int first;

    /** Which pairs' middle nodes are this walk's to meet. */
    enum MiddleNodes {
        OF_LOWER_TARGETS,
        ALL,
        NONE
    }

    HalfPathWalk(SweptGraph swept, MiddleNodes middles) {
        Digraph graph = swept.arcs();
        this.middles = middles;
        search = new MultiSourceBfs(swept);
        links = search.links();
        distances = search.distances();
        waiting = new long[graph.nodeCount()];
        next = new int[graph.nodeCount() + 1];
        nodes = new int[graph.nodeCount() + 1];
        masks = new long[graph.nodeCount() + 1];
    }

    /** Turns to a batch of sources. Only the nodes that a walk meets count as steps. */
    @Override
    public long searchFrom(int firstSource, int endSource) {
        first = firstSource;
        return search.searchFrom(firstSource, endSource);
    }

    /** Says how many nodes it met. */
    @Override
    public int walkFrom(int target) {
        if (links.first(target) == links.end(target)) {
            return 0;
        }
        long inclusive = switch (middles) {
            case ALL -> -1L;
            case NONE -> 0;
            case OF_LOWER_TARGETS -> target < first ? -1L : target - first < Long.SIZE ? -2L << (target - first) : 0;
        };
        long wanted = distances.beyond(target, 2, inclusive);
        int size = 0;
        for (int link = links.first(target), end = links.end(target); link < end; link++) {
            long mask = links.mask(link) & wanted;
            nodes[size] = links.parent(link);
            masks[size] = mask;
            size += (int) ((mask | -mask) >>> 63);
        }
        for (int depth = 2, from = 0;
                from < size && (wanted = distances.beyond(target, 2 * depth, inclusive)) != 0;
                depth++) {
            int reached = 0;
            for (; from < size; from++) {
                reached = passOn(nodes[from], masks[from] & wanted, reached);
            }
            for (int i = 0; i < reached; i++) {
                nodes[size] = next[i];
                masks[size++] = waiting[next[i]];
                waiting[next[i]] = 0;
            }
        }
        return size;
    }

    int node(int index) {
        return nodes[index];
    }

    long sources(int index) {
        return masks[index];
    }

    /** Hands bits to a node's parents, and gives the number of those that have any. */
    private int passOn(int node, long bits, int reachedSoFar) {
        int reached = reachedSoFar;
        int link = links.first(node);
        int end = bits == 0 ? link : links.end(node);
        if (end - link < ShortestPathDag.MIN_LINKS_FOR_BLOCKS) {
            for (; link < end; link++) {
                reached = links.pass(link, bits, waiting, next, reached);
            }
            return reached;
        }
        for (int block = 0; link < end; block++, link += Long.SIZE) {
            for (long found = links.linksWith(node, block, bits); found != 0; found &= found - 1) {
                reached = links.pass(link + Long.numberOfTrailingZeros(found), bits, waiting, next, reached);
            }
        }
        return reached;
    }
}
