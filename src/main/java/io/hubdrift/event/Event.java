package io.hubdrift.event;

import io.hubdrift.people.Pseudonyms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An edge event, which adds a weight to the ties among its members, or removes those ties. A pair is a group of two,
 * and a self loop a group of one.
 *
 * @param members distinct ids
 * @param via the item that the members share, such as a paper; empty unless the pattern is {@link TiePattern#VIA}
 * @param endMs when an add's ties are removed again, or when a remove's would have been; else {@link #NO_END}
 * @param id the events of one step that share it count once for each tie; empty if there is none
 * @param logPosition orders the changes to a table that have the same time; 0 for any other event
 * @param isSnapshotRow whether its time is when a connector read the row of a table, and not when the row changed
 * @param replaced the remove of the row as it was, with that row's end, if this is an update of a table
 * @param names of those members that came with one, by id
 */
public record Event(
        String graph,
        List<String> members,
        TiePattern pattern,
        String via,
        long timeMs,
        long endMs,
        double weight,
        Op op,
        String id,
        long logPosition,
        boolean isSnapshotRow,
        @Nullable Event replaced,
        Map<String, String> names)
        implements Message {
    /** The graph of an event that names none. */
    public static final String DEFAULT_GRAPH = "default";

    public static final long NO_END = Long.MAX_VALUE;

    public Event {
        members = List.copyOf(members);
    }

    /** An event that ties every two of its members. */
    public Event(String graph, List<String> members, long timeMs, double weight, Op op) {
        this(graph, members, TiePattern.CLIQUE, "", timeMs, NO_END, weight, op, "", 0, false, null, Map.of());
    }

    /** The same, as an add. */
    public Event(String graph, List<String> members, long timeMs, double weight) {
        this(graph, members, timeMs, weight, Op.ADD);
    }

    /** Whether this is a self loop, a group of one, or has no weight. Such an event is counted and ignored. */
    public boolean hasNoTies() {
        return members.size() < (pattern == TiePattern.VIA ? 1 : 2) || weight == 0;
    }

    /** Whether it has ties that end. */
    public boolean hasEnd() {
        return endMs != NO_END && !hasNoTies();
    }

    /**
     * The events that this one brings with it: the remove of its ties at its end, and the remove of the row that it
     * replaced. A row that goes before its end has that end withdrawn, or it would cut short a later row of its tie.
     *
     * @param latestMs an end after this time is left out
     */
    public List<Event> companions(long latestMs) {
        if (replaced == null && !hasEnd()) {
            return List.of();
        }
        List<Event> companions = new ArrayList<>();
        if (hasEnd() && endMs <= latestMs) {
            companions.add(with(endMs, NO_END, op == Op.ADD ? Op.REMOVE : Op.KEEP, null));
        }
        if (replaced != null) {
            companions.add(replaced);
            companions.addAll(replaced.companions(latestMs));
        }
        return companions;
    }

    /** The same change to a table, as if it were committed at another time. A row that has ended by then is removed. */
    public Event committedAt(long otherMs) {
        Event oldRow = replaced == null ? null : replaced.committedAt(otherMs);
        return endMs <= otherMs ? with(otherMs, NO_END, Op.REMOVE, oldRow) : with(otherMs, endMs, op, oldRow);
    }

    public Event replacing(@Nullable Event remove) {
        return with(timeMs, endMs, op, remove);
    }

    /** The same for other ids, and without a replaced row. */
    public Event withIds(String otherGraph, List<String> otherMembers) {
        return new Event(
                otherGraph,
                otherMembers,
                pattern,
                via,
                timeMs,
                endMs,
                weight,
                op,
                id,
                logPosition,
                isSnapshotRow,
                null,
                names);
    }

    /** The same with another via and another id of its own. */
    public Event withKeys(String otherVia, String otherId) {
        return new Event(
                graph,
                members,
                pattern,
                otherVia,
                timeMs,
                endMs,
                weight,
                op,
                otherId,
                logPosition,
                isSnapshotRow,
                replaced,
                names);
    }

    /** With pseudonyms for its members, its via and its id, and without names. */
    public Event pseudonymised(Pseudonyms pseudonyms) {
        String[] hidden = new String[members.size()];
        Arrays.setAll(hidden, i -> pseudonyms.ofPerson(members.get(i)));
        return new Event(
                graph,
                List.of(hidden),
                pattern,
                pseudonyms.ofEvent(via),
                timeMs,
                endMs,
                weight,
                op,
                pseudonyms.ofEvent(id),
                logPosition,
                isSnapshotRow,
                replaced == null ? null : replaced.pseudonymised(pseudonyms),
                Map.of());
    }

    /** As if the erased had been left out when it was read. Without its source, a star has nobody. */
    public Event without(Predicate<String> isErased) {
        List<String> others = members.stream().filter(isErased.negate()).toList();
        boolean hasLostSource = pattern == TiePattern.STAR && !members.isEmpty() && isErased.test(members.get(0));
        return others.size() == members.size() ? this : withIds(graph, hasLostSource ? List.of() : others);
    }

    public Event withNames(Map<String, String> otherNames) {
        return new Event(
                graph,
                members,
                pattern,
                via,
                timeMs,
                endMs,
                weight,
                op,
                id,
                logPosition,
                isSnapshotRow,
                replaced,
                otherNames);
    }

    private Event with(long otherTimeMs, long otherEndMs, Op otherOp, @Nullable Event oldRow) {
        double otherWeight = otherOp == Op.ADD ? weight : 1;
        return new Event(
                graph,
                members,
                pattern,
                via,
                otherTimeMs,
                otherEndMs,
                otherWeight,
                otherOp,
                id,
                logPosition,
                isSnapshotRow,
                oldRow,
                names);
    }
}
