package io.hubdrift.api;

import io.hubdrift.report.Report;

/** A node that a {@link Comparison} has ranked, with its part in the change. */
public final class Hub {
    private final Report.RankedHub hub;

    Hub(Report.RankedHub hub) {
        this.hub = hub;
    }

    /** Returns its id. */
    public String node() {
        return hub.node();
    }

    /** Returns its score. By DiffRank, the scores of all nodes sum to 1. */
    public double score() {
        return hub.score();
    }

    /** Returns how many ties it has in the earlier graph. */
    public int degreeBefore() {
        return hub.degreeBefore();
    }

    /** Returns how many ties it has in the later graph. */
    public int degreeAfter() {
        return hub.degreeAfter();
    }

    @Override
    public String toString() {
        return node() + " (" + score() + ")";
    }
}
