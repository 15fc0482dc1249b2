package io.hubdrift.client;

import java.util.List;
import java.util.stream.Stream;

/**
 * The names of the topics that users read and write.
 *
 * @param edges one or more
 */
public record TopicNames(List<String> edges, String hubs, String alerts, String rejected) {
    public static final TopicNames DEFAULT =
            new TopicNames(List.of("hubdrift.edges"), "hubdrift.hubs", "hubdrift.alerts", "hubdrift.rejected");

    public TopicNames {
        edges = List.copyOf(edges);
    }

    /** The input topic that files are sent to. */
    public String firstEdges() {
        return edges.get(0);
    }

    public List<String> all() {
        return Stream.concat(edges.stream(), Stream.of(hubs, alerts, rejected)).toList();
    }
}
