package io.hubdrift.rank.exact;

import io.hubdrift.rank.path.ShortestPathCounts;

/**
 * Walks back from one target through a {@link ShortestPathDag}, and leaves on each node the mask of the sources that
 * reach the target through it. By hops, a node has all its bits before its turn. By length it may get more later, and
 * then has another turn for those.
 */
final class AncestorWalk {
    private final ShortestPathDag links;

    /** The bits that each node has passed on, and those that it has yet to. */
    private final long[] passed;

    private final long[] waiting;

    /** A ring with room for every node, which waits in it at most once at a time. */
    private final int[] queue;

    private final int[] ancestors;
    private int ancestorCount;

    AncestorWalk(ShortestPathDag links) {
        this.links = links;
        passed = new long[links.nodeCount()];
        waiting = new long[links.nodeCount()];
        queue = new int[Integer.highestOneBit(links.nodeCount() + 1) << 1];
        ancestors = new int[links.nodeCount() + 1];
    }

    /** Walks for some of the sources, and says how many links it looked at. Count the differences before the next. */
    int walkFrom(int target, long sources) {
        int looked = 0;
        int head = 0;
        int tail = 0;
        int node = target;
        long bits = sources;
        while (true) {
            int first = links.first(node);
            int end = links.end(node);
            if (end - first < ShortestPathDag.MIN_LINKS_FOR_BLOCKS || node == target) {
                looked += end - first;
                for (int link = first; link < end; link++) {
                    tail = pass(link, bits, tail);
                }
            } else {
                for (int block = 0; first < end; block++, first += Long.SIZE) {
                    long found = links.linksWith(node, block, bits);
                    looked += Long.bitCount(found) + Long.bitCount(bits) / 2;
                    for (; found != 0; found &= found - 1) {
                        tail = pass(first + Long.numberOfTrailingZeros(found), bits, tail);
                    }
                }
            }
            do {
                if (head == tail) {
                    return looked;
                }
                node = queue[head++ & (queue.length - 1)];
                bits = waiting[node] & ~passed[node];
                waiting[node] = 0;
            } while (bits == 0);
            if (passed[node] == 0) {
                ancestors[ancestorCount++] = node;
            }
            passed[node] |= bits;
        }
    }

    /** Hands bits to a parent, and gives the queue's new tail. It has no branches, as none could be predicted. */
    private int pass(int link, long bits, int tail) {
        int parent = links.parent(link);
        long old = waiting[parent];
        long now = old | (bits & links.mask(link));
        waiting[parent] = now;
        queue[tail & (queue.length - 1)] = parent;
        return tail + (int) (((now | -now) & ~(old | -old)) >>> 63);
    }

    /** Adds to each node the sources that are in only one of its two masks, and clears both walks. */
    static void countDifferences(AncestorWalk before, AncestorWalk after, ShortestPathCounts counts) {
        for (int i = 0; i < before.ancestorCount; i++) {
            int node = before.ancestors[i];
            long was = before.passed[node];
            long is = after.passed[node];
            counts.add(node, Long.bitCount(is & ~was), Long.bitCount(was & ~is));
            before.passed[node] = 0;
            after.passed[node] = 0;
        }
        for (int i = 0; i < after.ancestorCount; i++) {
            int node = after.ancestors[i];
            counts.add(node, Long.bitCount(after.passed[node]), 0);
            after.passed[node] = 0;
        }
        before.ancestorCount = 0;
        after.ancestorCount = 0;
    }
}
