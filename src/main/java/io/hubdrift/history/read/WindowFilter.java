package io.hubdrift.history.read;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Optional;

/**
 * A choice of windows by their ends, both inclusive.
 *
 * @param limit how many results to keep, of the latest
 */
public record WindowFilter(long fromMs, long toMs, int limit) {
    public static WindowFilter of(Optional<Instant> from, Optional<Instant> to, int limit) {
        return new WindowFilter(
                from.map(WindowFilter::millis).orElse(Long.MIN_VALUE),
                to.map(WindowFilter::millis).orElse(Long.MAX_VALUE),
                limit);
    }

    /** Reads a date or a time. It is in the zone of the windows, unless it has an offset. */
    public static Instant time(String text, ZoneId zone) {
        if (text.matches(".*T[\\d:.]+")) {
            return LocalDateTime.parse(text).atZone(zone).toInstant();
        }
        return text.contains("T")
                ? OffsetDateTime.parse(text).toInstant()
                : LocalDate.parse(text).atStartOfDay(zone).toInstant();
    }

    /** Any year can be asked for, but not every one fits in a long. */
    private static long millis(Instant time) {
        return Math.abs(time.getEpochSecond()) < Long.MAX_VALUE / 2000
                ? time.toEpochMilli()
                : Long.signum(time.getEpochSecond()) * Long.MAX_VALUE;
    }
}
