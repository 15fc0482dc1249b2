package io.hubdrift.base;

import java.util.HexFormat;

/** Makes text from the input safe to print, and measures it in the columns of a terminal. */
public final class TerminalText {
    private TerminalText() {}

    /** Spells out, as JSON does, the characters that could move the cursor or turn the line around. */
    public static String visible(String text) {
        StringBuilder visible = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069)) {
                visible.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                visible.append(c);
            }
        }
        return visible.toString();
    }

    public static int width(String text) {
        return text.codePoints().map(TerminalText::width).sum();
    }

    /** Cuts a text to at most this width, with an ellipsis if anything is lost. */
    public static String cut(String text, int maxWidth) {
        if (width(text) <= maxWidth) {
            return text;
        }
        int end = 0;
        for (int used = 1; used + width(text.codePointAt(end)) <= maxWidth; end = text.offsetByCodePoints(end, 1)) {
            used += width(text.codePointAt(end));
        }
        return text.substring(0, end) + "…";
    }

    public static String padEnd(String text, int width) {
        return text + " ".repeat(Math.max(0, width - width(text)));
    }

    public static String padStart(String text, int width) {
        return " ".repeat(Math.max(0, width - width(text))) + text;
    }

    /** Accents take no column; East Asian scripts and emoji take two. */
    private static int width(int c) {
        int type = Character.getType(c);
        if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
            return 0;
        }
        boolean isWide = Character.isIdeographic(c)
                || (c >= 0x3000 && c <= 0x33ff)
                || (c >= 0xac00 && c <= 0xd7a3)
                || (c >= 0xff01 && c <= 0xff60)
                || (c >= 0x1f300 && c <= 0x1faff);
        return isWide ? 2 : 1;
    }
}
