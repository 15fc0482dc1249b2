package io.hubdrift.api;

import io.hubdrift.report.Report;
import java.util.Objects;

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

    /** Returns how many ties came to it in the earlier graph. Without direction, that is all of its ties. */
    public int inDegreeBefore() {
        return Objects.requireNonNullElse(hub.inDegreeBefore(), degreeBefore());
    }

    /** Returns how many ties came to it in the later graph. Without direction, that is all of its ties. */
    public int inDegreeAfter() {
        return Objects.requireNonNullElse(hub.inDegreeAfter(), degreeAfter());
    }

    /** Returns how many ties went from it in the earlier graph. Without direction, that is all of its ties. */
    public int outDegreeBefore() {
        return Objects.requireNonNullElse(hub.outDegreeBefore(), degreeBefore());
    }

    /** Returns how many ties went from it in the later graph. Without direction, that is all of its ties. */
    public int outDegreeAfter() {
        return Objects.requireNonNullElse(hub.outDegreeAfter(), degreeAfter());
    }

    @Override
    public String toString() {
        return node() + " (" + score() + ")";
    }
}
