package io.hubdrift.event.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Locale;

/** The unit of a timestamp that is a bare number. */
public enum EpochUnit {
    /** By size: seconds below 1e11, then milliseconds, microseconds from 1e14 and nanoseconds from 1e17. */
    AUTO,
    S,
    MS,
    US,
    NS,
    /** The number is the year itself. */
    YEAR;

    /** More than any time needs, and few enough that rounding cannot be made to take long. */
    private static final int MAX_DIGITS = 40;

    /**
     * Milliseconds since 1970, rounded down.
     *
     * @throws ArithmeticException if they do not fit a long, or a year is not whole
     */
    long toMillis(BigDecimal number, ZoneId zone) {
        int wholeDigits = number.precision() - number.scale();
        if (Math.abs((long) number.scale()) > MAX_DIGITS || wholeDigits > MAX_DIGITS) {
            throw new ArithmeticException("too many digits");
        }
        return switch (this) {
            case AUTO ->
                (wholeDigits <= 11 ? S : wholeDigits <= 14 ? MS : wholeDigits <= 17 ? US : NS).toMillis(number, zone);
            case S -> shifted(number, 3);
            case MS -> shifted(number, 0);
            case US -> shifted(number, -3);
            case NS -> shifted(number, -6);
            case YEAR ->
                LocalDate.of(number.shortValueExact(), 1, 1)
                        .atStartOfDay(zone)
                        .toInstant()
                        .toEpochMilli();
        };
    }

    /** The same for a whole number that is not negative, which most are. */
    long toMillis(long number, ZoneId zone) {
        boolean isMillis = this == MS || (this == AUTO && number >= 100_000_000_000L && number < 100_000_000_000_000L);
        return isMillis ? number : toMillis(BigDecimal.valueOf(number), zone);
    }

    private static long shifted(BigDecimal number, int places) {
        return number.movePointRight(places).setScale(0, RoundingMode.FLOOR).longValueExact();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
