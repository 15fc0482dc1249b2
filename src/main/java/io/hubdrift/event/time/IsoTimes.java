package io.hubdrift.event.time;

import java.time.LocalDate;

/** Writes a time as {@code Instant.toString} does, several times as fast. */
public final class IsoTimes {
    private static final long DAY_MS = 86_400_000;

    private IsoTimes() {}

    public static String format(long timeMs) {
        int ms = (int) Math.floorMod(timeMs, DAY_MS);
        char[] clock = "T00:00:00.000".toCharArray();
        putDigits(clock, 2, ms / 3_600_000);
        putDigits(clock, 5, ms / 60_000 % 60);
        putDigits(clock, 8, ms / 1000 % 60);
        putDigits(clock, 12, ms % 1000);
        return LocalDate.ofEpochDay(Math.floorDiv(timeMs, DAY_MS)) + new String(clock, 0, ms % 1000 == 0 ? 9 : 13)
                + "Z";
    }

    private static void putDigits(char[] text, int last, int number) {
        for (int at = last, rest = number; rest > 0; at--, rest /= 10) {
            text[at] = (char) ('0' + rest % 10);
        }
    }
}
