package io.hubdrift.status.rejection;

import io.hubdrift.base.Quotations;
import io.hubdrift.event.BadRecordException;

/**
 * Rejected records whose reasons differ only in the values that they quote. It is stored, as JSON.
 *
 * @param reason that of the first such record
 * @param origin where that record is, as in "offset 7 of mail-2"
 * @param shape the keys of that record
 */
public record RejectionCause(
        BadRecordException.Category kind,
        String pattern,
        long count,
        String reason,
        String origin,
        FieldSuggestion shape) {
    /** A reason without its quotations and numbers. */
    public static String patternOf(String reason) {
        StringBuilder pattern = new StringBuilder();
        int firstQuote = reason.indexOf('\'');
        int lastQuote = reason.lastIndexOf('\'');
        for (int i = 0; i < reason.length(); i++) {
            char c = reason.charAt(i);
            if ((i < firstQuote || i > lastQuote) && !Character.isDigit(c) && c != '.' && c != ',') {
                pattern.append(c);
            }
        }
        // The parser has a complaint for every byte that it can stumble on.
        return reason.startsWith("it is not JSON") ? "it is not JSON" : pattern.toString();
    }

    RejectionCause withoutInput() {
        String hidden = Quotations.allHidden(reason);
        return new RejectionCause(kind, patternOf(hidden), count, hidden, origin, FieldSuggestion.UNKNOWN);
    }

    RejectionCause plus(long more) {
        return new RejectionCause(kind, pattern, count + more, reason, origin, shape);
    }
}
