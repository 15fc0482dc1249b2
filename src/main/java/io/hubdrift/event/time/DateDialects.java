package io.hubdrift.event.time;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the dates of git, mail, Twitter, web logs, JavaScript and Gephi in a form that {@link DateParser} reads. */
final class DateDialects {
    private static final String CLOCK = "(\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?)";
    private static final String WEEKDAY_MONTH_DAY = "^[a-z]{3} ([a-z]{3}) (\\d\\d?) ";
    private static final List<Rewrite> REWRITES = List.of(
            new Rewrite("\\s{2,}|\\t", " "),
            // Gephi's <[2021-03-14]>, and the brackets of a web log.
            new Rewrite("^<?\\[([^\\[\\]]*)]>?$", "$1"),
            // A zone's name as a comment on an offset: -0800 (PST).
            new Rewrite("([+-]\\d{4}|GMT|UTC) ?\\([^()]*\\)$", "$1"),
            // git and C: Sun Mar 14 09:00:00 2021 +0100.
            new Rewrite(WEEKDAY_MONTH_DAY + CLOCK + " (\\d{4})( .*|)$", "$2 $1 $4 $3$5"),
            // Twitter and date(1): Mon Jan 01 09:00:00 +0000 2024.
            new Rewrite(WEEKDAY_MONTH_DAY + CLOCK + " (\\S+) (\\d{4})$", "$2 $1 $5 $3 $4"),
            // Web logs: 10/Oct/2000:13:55:36 -0700.
            new Rewrite("^(\\d\\d?)/([a-z]{3})/(\\d{4})[: ]?", "$1 $2 $3 "));

    /** The raw form of git, as in 1615714200 +0100. Its seconds are in UTC, whatever the offset. */
    private static final Pattern GIT_RAW = Pattern.compile("^(\\d{9,10}) [+-]\\d{4}$");

    private static final int GIT_OFFSET_CHARS = " +0100".length();

    /** RFC 5322 fixes what these names mean in a mail header. Elsewhere, CST may as well be China's. */
    private static final Pattern MAIL_ZONE = Pattern.compile("([A-Z][a-z]{2}, \\d.* )(UT|[ECMP][SD]T)");

    private static final List<String> ZONES_BY_HOURS_WEST =
            List.of("UT", "", "", "", "EDT", "EST CDT", "CST MDT", "MST PDT", "PST");

    /** A pattern, and what to put in its place. */
    private record Rewrite(Pattern pattern, String replacement) {
        Rewrite(String regex, String replacement) {
            this(Pattern.compile(regex, Pattern.CASE_INSENSITIVE), replacement);
        }
    }

    private DateDialects() {}

    static String plain(String date) {
        boolean isNumeric = date.length() > 3
                && Character.isDigit(date.charAt(0))
                && !Character.isLetter(date.charAt(2))
                && !Character.isLetter(date.charAt(3))
                && !date.endsWith(")");
        if (isNumeric && date.length() > GIT_OFFSET_CHARS && date.charAt(date.length() - GIT_OFFSET_CHARS) == ' ') {
            return GIT_RAW.matcher(date).replaceFirst("$1");
        }
        if (isNumeric || date.length() < 6) {
            return date;
        }
        String text = date;
        for (Rewrite rewrite : REWRITES) {
            text = rewrite.pattern()
                    .matcher(text)
                    .replaceAll(rewrite.replacement())
                    .strip();
        }
        Matcher mail = MAIL_ZONE.matcher(text);
        for (int hours = 0; mail.matches() && hours < ZONES_BY_HOURS_WEST.size(); hours++) {
            if (List.of(ZONES_BY_HOURS_WEST.get(hours).split(" ")).contains(mail.group(2))) {
                return mail.group(1) + "-0" + hours + "00";
            }
        }
        return text;
    }
}
