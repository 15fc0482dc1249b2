package io.hubdrift.window;

import java.time.Duration;
import java.time.Period;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A length of time: so many milliseconds, calendar days or calendar months. Weeks are held as days and years as months,
 * so equal lengths are equal spans.
 */
public record TimeSpan(long amount, ChronoUnit unit) {
    private static final Pattern SHORT = Pattern.compile("(\\d{1,12}) ?(ms|s|m|h|d|w|mo|y)");
    private static final Map<String, String> ISO_FORMS =
            Map.of("s", "PT%sS", "m", "PT%sM", "h", "PT%sH", "d", "P%sD", "w", "P%sW", "mo", "P%sM", "y", "P%sY");
    private static final Duration LONGEST = ChronoUnit.MILLENNIA.getDuration();

    public TimeSpan {
        if (unit != ChronoUnit.MILLIS && unit != ChronoUnit.DAYS && unit != ChronoUnit.MONTHS) {
            throw new IllegalArgumentException("a span counts milliseconds, days or months");
        }
        if (amount < 0 || amount > LONGEST.dividedBy(unit.getDuration())) {
            throw new IllegalArgumentException("a length must be from zero to 1,000 years");
        }
    }

    /** Reads ISO 8601, as in P7D or PT15M, or a number with one of the units ms, s, m, h, d, w, mo and y. */
    public static TimeSpan parse(String text) {
        Matcher brief = SHORT.matcher(text);
        String iso = text.toUpperCase(Locale.ROOT);
        if (brief.matches()) {
            String form = ISO_FORMS.get(brief.group(2));
            if (form == null) {
                return new TimeSpan(Long.parseLong(brief.group(1)), ChronoUnit.MILLIS);
            }
            iso = form.replace("%s", brief.group(1));
        }
        try {
            if (text.equals("0") || iso.contains("T")) {
                return new TimeSpan(text.equals("0") ? 0 : Duration.parse(iso).toMillis(), ChronoUnit.MILLIS);
            }
            Period period = Period.parse(iso);
            if (period.toTotalMonths() != 0 && period.get(ChronoUnit.DAYS) != 0) {
                throw new IllegalArgumentException("'" + text + "' mixes months and days; give one or the other");
            }
            return period.get(ChronoUnit.DAYS) != 0
                    ? new TimeSpan(period.get(ChronoUnit.DAYS), ChronoUnit.DAYS)
                    : new TimeSpan(period.toTotalMonths(), ChronoUnit.MONTHS);
        } catch (DateTimeParseException | ArithmeticException e) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a length of time such as 30s, 15m, 1h, 1d, 1w, 1mo, 1y or P7D", e);
        }
    }

    /** The length, taking days and months at their average. */
    public Duration duration() {
        return Duration.ofMillis(millis());
    }

    /** Whether this always lasts equally long: a month never does, and a day only where clocks never change. */
    boolean isEvenIn(ZoneId zone) {
        return unit == ChronoUnit.MILLIS
                || (unit == ChronoUnit.DAYS && zone.getRules().isFixedOffset());
    }

    public long millis() {
        return amount * unit.getDuration().toMillis();
    }

    /** ISO 8601. */
    @Override
    public String toString() {
        return switch (unit) {
            case MONTHS -> Period.ofMonths((int) amount).normalized().toString();
            case DAYS -> Period.ofDays((int) amount).toString();
            default -> duration().toString();
        };
    }
}
