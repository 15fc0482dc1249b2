package io.hubdrift.file.summary;

import io.hubdrift.base.Phrases;
import io.hubdrift.event.Event;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.LongUnaryOperator;

/** Sums up the events of a file in bounded memory, so that the user can see whether it was understood. */
public final class EventSummary {
    private static final int MAX_TIMES = 100_000;
    private static final int BUSIEST_SHOWN = 3;
    private static final int FEW_TIMES = 10;
    private static final long YEAR_MS = Duration.ofDays(365).toMillis();

    private final LongSummaryStatistics timesMs = new LongSummaryStatistics();
    private final LongSet distinctTimes = new LongOpenHashSet();
    private final IdCounts ids = new IdCounts();
    private long ignored;
    private long near1970;
    private long firstAfter1970Ms = Long.MAX_VALUE;
    private boolean hasEnds;

    public void add(Event event) {
        timesMs.accept(event.timeMs());
        if (distinctTimes.size() <= MAX_TIMES) {
            distinctTimes.add(event.timeMs());
        }
        if (event.timeMs() >= YEAR_MS) {
            firstAfter1970Ms = Math.min(firstAfter1970Ms, event.timeMs());
        } else if (event.timeMs() > -YEAR_MS / 12) {
            near1970++;
        }
        hasEnds |= event.endMs() != Event.NO_END;
        if (event.hasNoTies()) {
            ignored++;
        } else {
            ids.add(event);
        }
    }

    public long eventCount() {
        return timesMs.getCount();
    }

    public long firstMs() {
        return timesMs.getMin();
    }

    /** Whether any event says when its ties end. */
    public boolean hasEnds() {
        return hasEnds;
    }

    /** How many events, and from when to when. */
    public String span() {
        return eventCount() == 0
                ? "no events"
                : Phrases.count(eventCount(), "event") + " from " + Instant.ofEpochMilli(timesMs.getMin()) + " to "
                        + Instant.ofEpochMilli(timesMs.getMax())
                        + (ignored == 0
                                ? ""
                                : "; " + Phrases.number(ignored)
                                        + " ignored (self loops, groups of one, zero weights)");
    }

    /** How many nodes and distinct times, and perhaps the ids with the most events. */
    public String contents(boolean mayName) {
        return (ids.isPartial() ? "over " : "") + Phrases.count(ids.ids().size(), "node") + " at "
                + (distinctTimes.size() > MAX_TIMES ? "over " : "")
                + Phrases.count(Math.min(MAX_TIMES, distinctTimes.size()), "distinct time")
                + (ids.ids().isEmpty() || !mayName
                        ? ""
                        : (ids.isPartial() ? "; busiest of the first to appear: " : "; busiest: ")
                                + ids.busiest(BUSIEST_SHOWN));
    }

    public List<String> idWarnings() {
        return IdWarnings.of(ids);
    }

    public List<String> timeWarnings() {
        List<String> warnings = new ArrayList<>();
        if (eventCount() > 0
                && distinctTimes.size() <= FEW_TIMES
                && eventCount() >= (long) FEW_TIMES * distinctTimes.size()) {
            warnings.add("all events are at " + Phrases.count(distinctTimes.size(), "instant")
                    + "; if the time is spread over columns, name them all, as in --time-field Year,Month,Day");
        }
        // A stream that runs through 1970 has events soon after it too.
        if (near1970 > 0 && (2 * near1970 > eventCount() || firstAfter1970Ms > 10 * YEAR_MS)) {
            warnings.add("1970 is the date of " + Phrases.count(near1970, "event")
                    + ", as it is of a time that is zero, a count or in another unit; check "
                    + "--time-field and --time-unit");
        }
        return warnings;
    }

    /** Advice on {@code --window}, if days would give one report, or very many that are nearly empty. */
    public Optional<String> windowAdvice(LongUnaryOperator dayOf) {
        long dayCount = dayOf.applyAsLong(timesMs.getMax()) - dayOf.applyAsLong(timesMs.getMin()) + 1;
        return WindowAdvice.of(dayCount, timesMs.getMax() - timesMs.getMin(), eventCount(), distinctTimes.size());
    }
}
