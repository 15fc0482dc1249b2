package io.hubdrift.rank.exact;

import io.hubdrift.graph.Adjacency;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * The shortest-path graphs of a batch of 64 sources, held together as each node's links to its parents. A link's mask
 * has the sources whose shortest paths come to the node from that parent. A source is never its own bit's parent, as it
 * lies between nothing.
 *
 * <p>A hub has hundreds of links, and a walk that comes to it with a few sources needs a handful. So long lists are
 * also kept turned on their side, in <i>blocks</i> of 64 links: for each source, the mask of the links that it has.
 */
final class ShortestPathDag {
    /** A shorter list is quicker to go through than to look up. */
    static final int MIN_LINKS_FOR_BLOCKS = 8;

    /** A node's blocks are made when a walk first needs them. */
    private static final int NO_BLOCKS = -1;

    private final int[] starts;
    private final int[] blockStarts;

    private final int[] parents;
    private final long[] masks;
    private long[] blocks = new long[0];
    private int blocksEnd;
    private int count;

    ShortestPathDag(Adjacency graph) {
        starts = new int[graph.nodeCount() + 1];
        blockStarts = new int[graph.nodeCount()];

        parents = new int[graph.arcCount() + 1];
        masks = new long[graph.arcCount() + 1];
    }

    int nodeCount() {
        return starts.length - 1;
    }

    void clear() {
        count = 0;
        blocksEnd = 0;
    }

    /** Adds a link to the node that is being filled, unless the mask is empty. */
    void add(int parent, long mask) {
        parents[count] = parent;
        masks[count] = mask;
        count += (int) ((mask | -mask) >>> 63); // A branch here could not be predicted.
    }

    /** Every node must be ended, in order. */
    void endNode(int node) {
        starts[node + 1] = count;
        blockStarts[node] = NO_BLOCKS;
    }

    int first(int node) {
        return starts[node];
    }

    int end(int node) {
        return starts[node + 1];
    }

    int parent(int link) {
        return parents[link];
    }

    long mask(int link) {
        return masks[link];
    }

    /**
     * Adds a link's share of some sources to what waits at its parent, and lists the parent if nothing did. Gives the
     * new length of the list. It has no branches, as none could be predicted.
     */
    int pass(int link, long sources, long[] waiting, int[] list, int length) {
        int parent = parents[link];
        long old = waiting[parent];
        long now = old | (sources & masks[link]);
        waiting[parent] = now;
        list[length] = parent;
        return length + (int) (((now | -now) & ~(old | -old)) >>> 63);
    }

    /** Which of the links in a block of a node, counting blocks from 0, have any of these sources. */
    long linksWith(int node, int block, long sources) {
        if (blockStarts[node] == NO_BLOCKS) {
            blockStarts[node] = blocksEnd;
            for (int first = first(node); first < end(node); first += Long.SIZE) {
                addBlock(first, Math.min(end(node), first + Long.SIZE));
            }
        }
        int start = blockStarts[node] + block * Long.SIZE;
        long found = 0;
        for (long left = sources; left != 0; left &= left - 1) {
            found |= blocks[start + Long.numberOfTrailingZeros(left)];
        }
        return found;
    }

    /** Transposes up to 64 masks, by swapping ever smaller squares across the diagonal. */
    private void addBlock(int first, int end) {
        blocks = LongArrays.grow(blocks, blocksEnd + Long.SIZE);
        System.arraycopy(masks, first, blocks, blocksEnd, end - first);
        Arrays.fill(blocks, blocksEnd + end - first, blocksEnd + Long.SIZE, 0);
        long lowHalves = 0xffffffffL;
        for (int side = Long.SIZE / 2; side > 0; side >>= 1, lowHalves ^= lowHalves << side) {
            for (int row = 0; row < Long.SIZE; row = (row + side + 1) & ~side) {
                long swapped = ((blocks[blocksEnd + row] >>> side) ^ blocks[blocksEnd + row + side]) & lowHalves;
                blocks[blocksEnd + row] ^= swapped << side;
                blocks[blocksEnd + row + side] ^= swapped;
            }
        }
        blocksEnd += Long.SIZE;
    }
}
