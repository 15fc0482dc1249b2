package io.hubdrift.event.time;

import io.hubdrift.base.NumberSyntax;
import io.hubdrift.base.Whitespace;
import io.hubdrift.event.BadRecordException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * Parses a timestamp: an epoch number, or a date that {@link DateParser} knows.
 *
 * @param zone of a date or a year that gives no offset
 */
public record TimeFormat(EpochUnit unit, DateOrder dateOrder, ZoneId zone) {
    public static final TimeFormat AUTO = new TimeFormat(EpochUnit.AUTO, DateOrder.AUTO, ZoneOffset.UTC);

    private static final long MIN_MS = Instant.parse("0001-01-01T00:00:00Z").toEpochMilli();
    private static final long MAX_MS = Instant.parse("9999-12-31T23:59:59.999Z").toEpochMilli();
    private static final int MAX_CHARS = 80;
    private static final int MAX_LONG_DIGITS = 18;

    /** Milliseconds since 1970, rounded down, within the years 1 to 9999. */
    public long parse(String time) throws BadRecordException {
        String text = Whitespace.trim(time);
        if (text.length() > MAX_CHARS) {
            throw DateParser.unknown(text);
        }
        long timeMs;
        try {
            timeMs = toMillis(DateDialects.plain(text));
        } catch (ArithmeticException | NumberFormatException e) {
            throw outOfRange(text);
        } catch (DateTimeException e) {
            throw BadRecordException.malformed(
                    "the time " + BadRecordException.quote(text) + " is not in the calendar");
        }
        if (timeMs < MIN_MS || timeMs > MAX_MS) {
            throw outOfRange(text);
        }
        return timeMs;
    }

    /** Whether a text starts like a date, valid or not. A bare number does not. */
    public static boolean looksLikeDate(String text) {
        return text.length() <= MAX_CHARS
                && !NumberSyntax.isNumber(text)
                && DateParser.startsWithDate(DateDialects.plain(text));
    }

    private long toMillis(String text) throws BadRecordException {
        if (text.length() <= MAX_LONG_DIGITS && NumberSyntax.isDigits(text)) {
            return unit.toMillis(Long.parseLong(text), zone);
        }
        Instant usual = DateParser.parseIso(text);
        if (usual != null) {
            return usual.toEpochMilli();
        }
        return NumberSyntax.isNumber(text)
                ? unit.toMillis(new BigDecimal(text), zone)
                : DateParser.parse(text, dateOrder, zone).toEpochMilli();
    }

    private static BadRecordException outOfRange(String text) {
        return BadRecordException.malformed("the time " + BadRecordException.quote(text)
                + " is not within the years 1 to 9999; is --time-unit right?");
    }
}
