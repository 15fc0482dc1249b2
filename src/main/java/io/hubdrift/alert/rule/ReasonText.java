package io.hubdrift.alert.rule;

import java.util.Locale;

/** Formats numbers for the sentence that explains an alert. */
final class ReasonText {
    private ReasonText() {}

    static String people(long count) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "person" : "people");
    }

    /** An average: whole from 1 up, as more digits would claim too much. */
    static String about(double average) {
        if (average >= 0.95) {
            return String.format(Locale.ROOT, "%,d", Math.round(average));
        }
        return average < 0.05 ? "0" : String.format(Locale.ROOT, "%.1f", average);
    }
}
