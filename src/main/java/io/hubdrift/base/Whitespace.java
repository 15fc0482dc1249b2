package io.hubdrift.base;

/** Trims the whitespace that users' files really have. */
public final class Whitespace {
    private Whitespace() {}

    /** Like {@link String#strip}, but takes no-break spaces too, and the NULs that pad fixed-width exports. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return (c <= ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0);
    }
}
