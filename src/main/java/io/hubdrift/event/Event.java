package io.hubdrift.event;

import java.util.List;

/**
 * An edge event, which adds a weight to the tie between every two of its members, or removes those ties. A pair is a
 * group of two, and a self loop a group of one.
 *
 * @param members distinct ids
 */
public record Event(String graph, List<String> members, long timeMs, double weight, Op op) implements Message {
    /** The graph of an event that names none. */
    public static final String DEFAULT_GRAPH = "default";

    public Event {
        members = List.copyOf(members);
    }

    /** An add. */
    public Event(String graph, List<String> members, long timeMs, double weight) {
        this(graph, members, timeMs, weight, Op.ADD);
    }

    /** Whether this is a self loop, a group of one, or has no weight. Such an event is counted and ignored. */
    public boolean hasNoTies() {
        return members.size() < 2 || weight == 0;
    }
}
