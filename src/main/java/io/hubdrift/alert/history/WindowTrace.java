package io.hubdrift.alert.history;

/**
 * A visitor of the <i>trace</i> that each window leaves in the alert history: a summary first, then nodes and ties in
 * any order. Ids are {@link IdHashes}. A node or a tie that recent traces already have is left out unless there is news
 * of it, so the traces of a graph grow with its distinct ties.
 */
public interface WindowTrace {
    /**
     * The figures of a window as a whole.
     *
     * @param occasions the sum of its nodes' {@linkplain FirstTimeTies occasions}
     * @param turnover how many ties came or went since the baseline; -1 if there was none
     */
    record WindowSummary(long window, int nodes, int ties, double occasions, long turnover) {
        /** The occasions of an average node. */
        double pace() {
            return occasions / nodes;
        }
    }

    void summary(WindowSummary summary);

    /**
     * Takes a node.
     *
     * @param hubDegree its degree if that was among the highest, else 0
     */
    void node(long hash, int firstTies, float occasions, int hubDegree);

    /** Takes a tie by its two nodes. */
    void tie(long node, long other);

    /** Takes a tie by its own hash, which is all that release 1.0.0 kept of it. */
    void hashedTie(long hash);
}
