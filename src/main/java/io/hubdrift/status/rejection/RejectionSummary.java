package io.hubdrift.status.rejection;

import io.hubdrift.event.BadRecordException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A summary of rejected records: how many of each kind, and why. It is stored, as JSON.
 *
 * @param causes of those that were not late; the commonest few, commonest first
 */
public record RejectionSummary(
        long malformed, long future, long limit, List<RejectionCause> causes, LateEventSummary late) {
    public static final RejectionSummary NONE = new RejectionSummary(0, 0, 0, List.of(), LateEventSummary.NONE);

    private static final int MAX_CAUSES = 5;

    public RejectionSummary {
        causes = List.copyOf(causes);
    }

    public static RejectionSummary of(RejectionCause cause) {
        return new RejectionSummary(
                cause.kind() == BadRecordException.Category.MALFORMED ? cause.count() : 0,
                cause.kind() == BadRecordException.Category.FUTURE ? cause.count() : 0,
                cause.kind() == BadRecordException.Category.LIMIT ? cause.count() : 0,
                List.of(cause),
                LateEventSummary.NONE);
    }

    public static RejectionSummary of(LateEventSummary late) {
        return new RejectionSummary(0, 0, 0, List.of(), late);
    }

    public boolean hasCause(String pattern) {
        return causes.stream().anyMatch(cause -> cause.pattern().equals(pattern));
    }

    public RejectionSummary plus(RejectionSummary other) {
        List<RejectionCause> both = new ArrayList<>(causes);
        for (RejectionCause cause : other.causes) {
            int place = 0;
            while (place < both.size() && !both.get(place).pattern().equals(cause.pattern())) {
                place++;
            }
            if (place < both.size()) {
                both.set(place, both.get(place).plus(cause.count()));
            } else {
                // The rarest makes room, so that a new cause has the chance to become the commonest.
                if (both.size() == MAX_CAUSES) {
                    both.remove(MAX_CAUSES - 1);
                }
                both.add(cause);
            }
            both.sort(Comparator.comparingLong(RejectionCause::count).reversed());
        }
        return new RejectionSummary(
                malformed + other.malformed, future + other.future, limit + other.limit, both, late.plus(other.late));
    }

    public long total() {
        return malformed + future + limit + late.count();
    }

    /** With no piece of the input in its causes. */
    public RejectionSummary withoutInput() {
        return new RejectionSummary(
                malformed,
                future,
                limit,
                causes.stream().map(RejectionCause::withoutInput).toList(),
                late);
    }

    public RejectionSummary withoutLate() {
        return new RejectionSummary(malformed, future, limit, causes, LateEventSummary.NONE);
    }
}
