package io.hubdrift.streams.store;

import io.hubdrift.streams.codec.Tally;
import io.hubdrift.streams.store.ChunkStore.Part;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is stored of one snapshot: perhaps a compacted base, and then steps in order.
 *
 * @param events with those that the base stands for
 */
public record Stretch(@Nullable Part base, List<Part> steps, long events) {
    /** The most steps that a cumulative window looks up before it is compacted, however small they are. */
    private static final int MAX_LOOSE_STEPS = 1000;

    /** All of it, in the order of loading. */
    public List<Part> parts() {
        return Stream.concat(Stream.ofNullable(base), steps.stream()).toList();
    }

    public Tally tally() {
        return sum(parts());
    }

    /** Whether the steps have outgrown the base. Writing a new one no sooner costs, in all, a share of each event. */
    public boolean isWorthCompacting() {
        return sum(steps).bytes() > (base == null ? 0 : base.tally().bytes()) || steps.size() > MAX_LOOSE_STEPS;
    }

    static Tally sum(List<Part> parts) {
        return parts.stream().map(Part::tally).reduce(Tally.EMPTY, Tally::plus);
    }
}
