package io.hubdrift.window;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * Cuts time into half-open <i>steps</i>, and numbers them. Days and months are those of the calendar in a zone; shorter
 * units are elapsed time. Step 0 starts at the origin, which by default is the zone's midnight on 1 January 1970, or on
 * the Monday before for whole weeks.
 */
public final class TimeSteps {
    private static final LocalDate MONDAY = LocalDate.of(1969, 12, 29);

    /** Hours are lined up with a zone's clocks as they were on this day. In 1970, some were half an hour off. */
    private static final Instant CLOCKS_AS_OF = Instant.parse("2025-01-01T00:00:00Z");

    private final TimeSpan length;
    private final ZoneId zone;
    private final @Nullable Instant origin;
    private final LocalDateTime localOrigin;
    private final long originMs;
    private final boolean isEven;

    public TimeSteps(TimeSpan length, ZoneId zone, @Nullable Instant origin) {
        if (length.amount() == 0) {
            throw new IllegalArgumentException("a step must be longer than zero");
        }
        this.length = length;
        this.zone = zone;
        this.origin = origin;
        boolean isWeeks = length.unit() == ChronoUnit.DAYS && length.amount() % 7 == 0;
        localOrigin = origin != null
                ? LocalDateTime.ofInstant(origin, zone)
                : (isWeeks ? MONDAY : LocalDate.EPOCH).atStartOfDay();
        originMs = (origin != null
                        ? origin
                        : localOrigin.toInstant(zone.getRules().getStandardOffset(CLOCKS_AS_OF)))
                .toEpochMilli();
        isEven = length.isEvenIn(zone);
    }

    public TimeSpan length() {
        return length;
    }

    public ZoneId zone() {
        return zone;
    }

    public @Nullable Instant origin() {
        return origin;
    }

    /** The number of the step that holds this time. */
    public long indexOf(long timeMs) {
        long index = Math.floorDiv(timeMs - originMs, length.millis());
        if (!isEven) {
            while (startMs(index) > timeMs) {
                index--;
            }
            while (endMs(index) <= timeMs) {
                index++;
            }
        }
        return index;
    }

    public long startMs(long index) {
        return isEven
                ? originMs + index * length.millis()
                : localOrigin
                        .plus(index * length.amount(), length.unit())
                        .atZone(zone)
                        .toInstant()
                        .toEpochMilli();
    }

    /** The first millisecond after the step. */
    public long endMs(long index) {
        return startMs(index + 1);
    }
}
