package io.hubdrift.window;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/**
 * Cuts time into half-open windows that follow the calendar in UTC, and numbers them. Window 0 starts on 1 January
 * 1970, or on the Monday before if the length is whole weeks. Each window is compared with the one before it, its
 * <i>baseline</i>.
 */
public record Windows(Span length) {
    private static final long DAY_MS = 86_400_000;
    private static final long MONDAY_MS = -3 * DAY_MS;

    public Windows {
        if (length.amount() == 0) {
            throw new IllegalArgumentException("a window must be longer than zero");
        }
    }

    /** The number of the window that holds this time. */
    public long indexOf(long timeMs) {
        if (length.unit() == ChronoUnit.MONTHS) {
            LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(timeMs, DAY_MS));
            return Math.floorDiv((date.getYear() - 1970) * 12L + date.getMonthValue() - 1, length.amount());
        }
        return Math.floorDiv(timeMs - originMs(), fixedLengthMs());
    }

    public long startMs(long index) {
        if (length.unit() == ChronoUnit.MONTHS) {
            return LocalDate.EPOCH.plusMonths(index * length.amount()).toEpochDay() * DAY_MS;
        }
        return originMs() + index * fixedLengthMs();
    }

    /** The first millisecond after the window. */
    public long endMs(long index) {
        return startMs(index + 1);
    }

    /** Whether the window of an event has closed by this event time. */
    public boolean isLate(long timeMs, long eventTimeMs) {
        return timeMs < eventTimeMs && endMs(indexOf(timeMs)) <= eventTimeMs;
    }

    private long fixedLengthMs() {
        return length.unit() == ChronoUnit.DAYS ? length.amount() * DAY_MS : length.amount();
    }

    private long originMs() {
        return length.unit() == ChronoUnit.DAYS && length.amount() % 7 == 0 ? MONDAY_MS : 0;
    }
}
