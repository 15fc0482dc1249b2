package io.hubdrift.file.format;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.time.DateOrder;
import io.hubdrift.event.time.EpochUnit;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.file.text.DecimalMark;
import io.hubdrift.file.text.Delimiter;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Detects how a file writes its dates and numbers. One cell rarely tells, so the whole file is surveyed before any is
 * read: a single 25/03/2026 settles every 03/04/2026.
 */
public final class NotationDetector {
    /** Bare numbers that people mean as something other than seconds after midnight on 1 January 1970. */
    private enum Lookalike {
        YEARS("(1[5-9]|20)\\d\\d(\\.0+)?", "years; give --time-unit year, or s if they are seconds"),
        DATES(
                "(19|20)\\d\\d(0[1-9]|1[0-2])([0-2]\\d|3[01])(\\d{4}|\\d{6})?",
                "dates; write them as 2026-03-01, or give --time-unit if they are epoch numbers"),
        SERIALS(
                "[34]\\d{4}([.,]\\d+)?",
                "a spreadsheet's day numbers; save them as dates, or give --time-unit s if they are seconds");

        private final Pattern pattern;
        private final String advice;

        Lookalike(String pattern, String advice) {
            this.pattern = Pattern.compile(pattern);
            this.advice = advice;
        }
    }

    private final FileSettings settings;
    private final Map<DateOrder, String> dateOrders = new EnumMap<>(DateOrder.class);
    private final Map<DecimalMark, String> decimalMarks = new EnumMap<>(DecimalMark.class);
    private final Set<Lookalike> lookalikes = EnumSet.allOf(Lookalike.class);
    private final EpochUnitDetector epochs = new EpochUnitDetector();
    private @Nullable String firstBareTime;
    private @Nullable String firstDoubtfulNumber;

    public NotationDetector(FileSettings settings) {
        this.settings = settings;
    }

    public void survey(long line, FieldValues fields) {
        surveyTime(line, fields.get(Field.TIME));
        String end = fields.get(Field.END);
        if (end != null && !end.startsWith("9999")) {
            surveyTime(line, end);
        }
        surveyNumber(line, fields.get(Field.WEIGHT));
    }

    public TimeFormat timeFormat(boolean isNamedYear) {
        TimeFormat given = settings.format().time();
        EpochUnit unit = given.unit() == EpochUnit.AUTO && isNamedYear ? EpochUnit.YEAR : given.unit();
        if (unit == EpochUnit.AUTO && firstBareTime != null && !lookalikes.isEmpty()) {
            throw new BadInputException("its times, such as " + firstBareTime + ", may be "
                    + lookalikes.iterator().next().advice);
        }
        unit = unit == EpochUnit.AUTO ? epochs.unit() : unit;
        DateOrder order = given.dateOrder();
        if (order == DateOrder.AUTO) {
            order = only(dateOrders, DateOrder.AUTO, "--date-order dmy or mdy");
        }
        return new TimeFormat(unit, order, given.zone());
    }

    /** The decimal mark of a table with this delimiter. */
    public DecimalMark decimalMark(Delimiter delimiter) {
        DecimalMark given = settings.decimalMark();
        if (given != null) {
            return given;
        }
        // Without proof, 1.234 has a decimal point, except where semicolons suggest a locale that groups with it.
        String doubtful = firstDoubtfulNumber;
        if (decimalMarks.isEmpty()
                && doubtful != null
                && (doubtful.contains(",") || delimiter == Delimiter.SEMICOLON)) {
            throw new BadInputException(
                    "the number " + doubtful + " may have a fraction or thousands; give --decimal point or comma");
        }
        return only(decimalMarks, DecimalMark.POINT, "--decimal point or comma");
    }

    private void surveyTime(long line, @Nullable String time) {
        if (time == null || time.isEmpty()) {
            return;
        }
        boolean isEpoch = epochs.survey(time);
        if (Character.isDigit(time.charAt(0))) {
            DateOrder order = isEpoch ? DateOrder.AUTO : DateOrder.shownBy(time);
            if (order != DateOrder.AUTO) {
                dateOrders.computeIfAbsent(order, first -> example(time, line));
            } else if (!lookalikes.isEmpty() && DecimalMark.isNumber(time)) {
                firstBareTime = firstBareTime == null ? example(time, line) : firstBareTime;
                lookalikes.removeIf(
                        lookalike -> !lookalike.pattern.matcher(time).matches());
            }
            surveyNumber(line, time);
        }
    }

    private void surveyNumber(long line, @Nullable String cell) {
        if (cell == null || !DecimalMark.isIn(cell)) {
            return;
        }
        DecimalMark mark = DecimalMark.shownBy(cell);
        if (mark != null) {
            decimalMarks.computeIfAbsent(mark, first -> example(cell, line));
        } else if (firstDoubtfulNumber == null && DecimalMark.isDoubtful(cell)) {
            firstDoubtfulNumber = example(cell, line);
        }
    }

    private static <T> T only(Map<T, String> examples, T otherwise, String flag) {
        if (examples.size() > 1) {
            throw new BadInputException(
                    String.join(" and ", examples.values()) + " are written differently; give " + flag);
        }
        return examples.keySet().stream().findFirst().orElse(otherwise);
    }

    private static String example(String cell, long line) {
        return BadRecordException.quote(cell) + " on line " + line;
    }
}
