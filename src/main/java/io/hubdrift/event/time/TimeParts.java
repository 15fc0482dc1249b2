package io.hubdrift.event.time;

import io.hubdrift.base.NumberSyntax;
import io.hubdrift.base.Whitespace;
import io.hubdrift.event.BadRecordException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Joins a time that is spread over several fields: a date and a time of day, or a year, a month, a day and so on. */
public final class TimeParts {
    private static final Pattern YEAR = Pattern.compile("\\d{4}");
    private static final Pattern ZERO_FRACTION = Pattern.compile("(?<=^\\d{1,4})\\.0+$");

    private TimeParts() {}

    /** Takes the parts, largest first. An empty month or day is the first, but not if a smaller part is given. */
    public static String join(List<String> given) throws BadRecordException {
        // A column of whole numbers that has a gap is often saved as 3.0.
        List<String> parts = new ArrayList<>(given.stream()
                .map(part -> ZERO_FRACTION.matcher(Whitespace.trim(part)).replaceFirst(""))
                .toList());
        while (parts.size() > 1 && parts.get(parts.size() - 1).isEmpty()) {
            parts.remove(parts.size() - 1);
        }
        String date = parts.get(0);
        int next = 1;
        if (YEAR.matcher(date).matches()) {
            String month = parts.size() > 1 ? parts.get(1) : "1";
            String day = parts.size() > 2 ? parts.get(2) : "1";
            if (!NumberSyntax.isDigits(day) || !month.matches("\\d\\d?|\\p{L}{3,9}\\.?")) {
                throw BadRecordException.malformed(BadRecordException.quote(String.join(", ", parts))
                        + " is not a year, a month and a day; --time-field names the columns to use, in that order");
            }
            date = NumberSyntax.isDigits(month) ? date + "-" + month + "-" + day : month + " " + day + " " + date;
            next = 3;
        } else if ((date.contains(":") && !date.endsWith("00:00:00"))
                || (NumberSyntax.isNumber(date) && date.length() > 8)) {
            return date; // It has its own time of day.
        }
        List<String> clock = parts.subList(Math.min(next, parts.size()), parts.size()).stream()
                .map(part -> part.length() == 1 ? "0" + part : part)
                .toList();
        return clock.isEmpty() ? date : date.replaceFirst("[T ]00:00:00$", "") + " " + String.join(":", clock);
    }
}
