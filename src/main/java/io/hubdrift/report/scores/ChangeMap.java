package io.hubdrift.report.scores;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a graph that explains one window: the top hubs and the alerted nodes, their most changed ties, and the
 * ties among all of those. The components are the JSON fields.
 */
public record ChangeMap(List<MapNode> nodes, List<MapTie> ties) {
    public static final ChangeMap EMPTY = new ChangeMap(List.of(), List.of());

    /**
     * A node of the map. Its other fields are those of a {@link NodeScore}.
     *
     * @param hub whether the map is built around it, as a top hub or for an alert
     */
    public record MapNode(
            String node,
            boolean hub,
            @Nullable Integer rank,
            @Nullable Double score,
            int degreeBefore,
            int degreeAfter,
            @Nullable Integer community) {}

    /** A tie of the map. A new one weighed 0 before, and a gone one weighs 0 after. */
    public record MapTie(String source, String target, double weightBefore, double weightAfter) {}
}
