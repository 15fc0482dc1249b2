package io.hubdrift.base;

import java.util.regex.Pattern;

/** Takes the quoted input out of a message, where that could be a person's id. */
public final class Quotations {
    private static final String HIDDEN = "'...'";
    private static final Pattern EACH = Pattern.compile("(?s)(?<!\\w)'.*?'(?!\\w)");
    private static final Pattern ALL = Pattern.compile("(?s)(?<!\\w)'.*'");

    /** What follows these is a parser's own complaint, which quotes in any way that it likes. */
    private static final Pattern PARSERS = Pattern.compile("(?s)(it is not (?:JSON|(?:Avro|Protobuf) of [^:]*)):.*");

    private Quotations() {}

    /** Hides from the first quotation to the last, so that no input can get past it. */
    public static String allHidden(String message) {
        return ALL.matcher(PARSERS.matcher(message).replaceFirst("$1")).replaceFirst(HIDDEN);
    }

    /** Keeps the advice between the quotations, for the terminal of somebody who has the input anyway. */
    public static String eachHidden(String message) {
        return EACH.matcher(PARSERS.matcher(message).replaceFirst("$1")).replaceAll(HIDDEN);
    }
}
