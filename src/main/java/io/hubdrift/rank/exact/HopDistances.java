package io.hubdrift.rank.exact;

import io.hubdrift.base.Prefetch;
import java.util.Arrays;

/**
 * The distances in hops from a batch of 64 sources to each node, <i>bit-sliced</i>: plane p of a node has bit p of all
 * 64 numbers, so one operation on each plane compares or adds them all. A node that a source does not reach has 0, as
 * the source itself does.
 */
final class HopDistances {
    private static final int LONGS_PER_CACHE_LINE = 8;

    private final int nodeCount;
    /** A node's planes lie side by side, lowest first. */
    private long[] planes;

    private int planeCount;

    HopDistances(int nodeCount) {
        this(nodeCount, new long[nodeCount], 1);
    }

    private HopDistances(int nodeCount, long[] planes, int planeCount) {
        this.nodeCount = nodeCount;
        this.planes = planes;
        this.planeCount = planeCount;
    }

    void clear() {
        Arrays.fill(planes, 0);
    }

    /**
     * Notes that each of some nodes is this far from the sources of its mask. The distances must come in rising order.
     */
    void add(int distance, int[] nodes, long[] masks, int count) {
        if (count > 0 && distance >> planeCount > 0) {
            long[] wider = new long[nodeCount * (planeCount + 1)];
            for (int node = 0; node < nodeCount; node++) {
                System.arraycopy(planes, node * planeCount, wider, node * (planeCount + 1), planeCount);
            }
            planes = wider;
            planeCount++;
        }
        for (int bits = distance; bits != 0; bits &= bits - 1) {
            int plane = Integer.numberOfTrailingZeros(bits);
            for (int i = 0; i < count; i++) {
                planes[nodes[i] * planeCount + plane] |= masks[i];
            }
        }
    }

    /** A copy for the nodes below a number. */
    HopDistances first(int nodes) {
        return new HopDistances(nodes, Arrays.copyOf(planes, nodes * planeCount), planeCount);
    }

    /** {@linkplain Prefetch Prefetches} all of them. Memory that is read in order comes many times as fast. */
    void prefetch() {
        long sum = 0;
        for (int i = 0; i < planes.length; i += LONGS_PER_CACHE_LINE) {
            sum += planes[i];
        }
        Prefetch.keep(sum);
    }

    int nodeCount() {
        return nodeCount;
    }

    int get(int node, int source) {
        int distance = 0;
        for (int plane = 0; plane < planeCount; plane++) {
            distance |= (int) (planes[node * planeCount + plane] >>> source & 1) << plane;
        }
        return distance;
    }

    /** The sources that are further from a node than this, and those among some that are just this far. */
    long beyond(int node, int distance, long inclusive) {
        long further = distance >> planeCount > 0 ? 0 : inclusive;
        for (int plane = 0; plane < planeCount && distance >> planeCount == 0; plane++) {
            further = (distance >> plane & 1) == 1
                    ? further & planes[node * planeCount + plane]
                    : further | planes[node * planeCount + plane];
        }
        return further;
    }

    /** The sources that reach a node, and are so many hops further from a target. */
    long furtherBy(int node, int hops, int target) {
        long reached = 0;
        long carry = 0;
        long differing = hops >> planeCount > 0 ? -1L : 0;
        for (int plane = 0; plane < planeCount; plane++) {
            long own = planes[node * planeCount + plane];
            long added = -(hops >> plane & 1);
            reached |= own;
            differing |= own ^ added ^ carry ^ planes[target * planeCount + plane];
            carry = (own & added) | (carry & (own ^ added));
        }
        return reached & ~(differing | carry);
    }
}
