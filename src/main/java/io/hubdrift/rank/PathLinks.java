package io.hubdrift.rank;

/**
 * The graph of shortest paths from one source, as links from a parent to a child one tie further on. Every link into a
 * node must be added before any link out of it. Links out of the source are left out, as it lies between nothing.
 */
final class PathLinks {
    private final int[] parents;
    private final int[] children;
    private int count;

    /** Room for one link for each tie, which is on shortest paths in one direction at most. */
    PathLinks(int tieCount) {
        parents = new int[tieCount];
        children = new int[tieCount];
    }

    void clear() {
        count = 0;
    }

    void add(int parent, int child) {
        parents[count] = parent;
        children[count++] = child;
    }

    void fill(DescendantSets sets) {
        for (int link = count - 1; link >= 0; link--) {
            sets.inherit(parents[link], children[link]);
        }
    }
}
