package io.hubdrift.base;

import java.util.regex.Pattern;

/** Tells whether a text is a decimal number. */
public final class NumberSyntax {
    /** Stricter than {@link Double#parseDouble}, which takes "NaN", "1d" and hexadecimal. */
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

    private NumberSyntax() {}

    public static boolean isNumber(String text) {
        return isDigits(text) || NUMBER.matcher(text).matches();
    }

    /** Whether a text is digits and nothing else, as most numbers are. This is many times faster than a pattern. */
    public static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
