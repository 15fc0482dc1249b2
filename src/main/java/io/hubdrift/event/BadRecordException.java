package io.hubdrift.event;

import io.hubdrift.base.Quotations;
import java.util.Locale;

/**
 * Thrown when one record or row cannot be used, with the reason. It has no stack trace, as a broken producer may cause
 * millions.
 */
public final class BadRecordException extends Exception {
    private static final long serialVersionUID = 1;
    private static final int QUOTED_CHARS = 60;

    /** The cause of a rejection, as the rejected topic names it. */
    public enum Category {
        MALFORMED,
        LATE,
        FUTURE,
        LIMIT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Category kind;
    private final String reason;

    public BadRecordException(Category kind, String reason) {
        super(reason, null, false, false);
        this.kind = kind;
        this.reason = reason;
    }

    public static BadRecordException malformed(String reason) {
        return new BadRecordException(Category.MALFORMED, reason);
    }

    /** Says that something is past a limit, and which setting moves it. */
    public static BadRecordException limit(String what, long limit, String flag) {
        return new BadRecordException(
                Category.LIMIT, String.format(Locale.ROOT, "%s: the limit is %,d (%s)", what, limit, flag));
    }

    /** A piece of the input, short enough for a message. */
    public static String quote(String text) {
        return "'" + (text.length() > QUOTED_CHARS ? text.substring(0, QUOTED_CHARS) + "..." : text) + "'";
    }

    /** The same, without any piece of the input in its reason. */
    public BadRecordException withoutInput() {
        return new BadRecordException(kind, Quotations.allHidden(reason));
    }

    public Category kind() {
        return kind;
    }

    public String reason() {
        return reason;
    }
}
