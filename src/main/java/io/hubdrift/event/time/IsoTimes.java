package io.hubdrift.event.time;

import java.time.LocalDate;

/** Writes a time as {@code Instant.toString} does, several times as fast. */
public final class IsoTimes {
    private static final long DAY_MS = 86_400_000;

    private IsoTimes() {}

    public static String format(long timeMs) {
        return append(timeMs, new StringBuilder()).toString();
    }

    public static StringBuilder append(long timeMs, StringBuilder text) {
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(timeMs, DAY_MS));
        if (date.getYear() < 1000 || date.getYear() > 9999) {
            text.append(date);
        } else {
            twoDigits(date.getMonthValue(), text.append(date.getYear()).append('-'));
            twoDigits(date.getDayOfMonth(), text.append('-'));
        }
        int ms = (int) Math.floorMod(timeMs, DAY_MS);
        twoDigits(ms / 3_600_000, text.append('T'));
        twoDigits(ms / 60_000 % 60, text.append(':'));
        twoDigits(ms / 1000 % 60, text.append(':'));
        if (ms % 1000 != 0) {
            twoDigits(ms % 100, text.append('.').append(ms % 1000 / 100));
        }
        return text.append('Z');
    }

    private static void twoDigits(int number, StringBuilder text) {
        text.append((char) ('0' + number / 10)).append((char) ('0' + number % 10));
    }
}
