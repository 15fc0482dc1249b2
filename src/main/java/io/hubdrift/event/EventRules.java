package io.hubdrift.event;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns fields into a message, or refuses them. Topics and files share these rules. */
public final class EventRules {
    /** Stricter than {@link Double#parseDouble}, which takes "NaN", "1d" and hexadecimal. */
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

    private final Limits limits;
    private final TimeFormat timeFormat;

    public EventRules(Limits limits, TimeFormat timeFormat) {
        this.limits = limits;
        this.timeFormat = timeFormat;
    }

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

    /**
     * Reads a message.
     *
     * @param ownTimeMs the time of an event that gives none
     * @param nowMs the wall clock
     */
    public Message read(Fields fields, OptionalLong ownTimeMs, long nowMs) throws Refusal {
        String watermark = fields.get(Field.WATERMARK);
        if (watermark != null
                && fields.members() == null
                && fields.get(Field.SOURCE) == null
                && fields.get(Field.TARGET) == null) {
            return new Watermark(notAhead(timeFormat.parse(watermark), nowMs));
        }
        List<String> members = members(fields);
        double weight = weight(fields.get(Field.WEIGHT));
        String graph = fields.get(Field.GRAPH);
        String op = fields.get(Field.OP);
        if (op != null && !op.strip().toLowerCase(Locale.ROOT).equals("add")) {
            throw Refusal.malformed("op is " + Refusal.quote(op) + ", but only 'add' is supported");
        }
        String time = fields.get(Field.TIME);
        long timeMs = time != null
                ? timeFormat.parse(time)
                : ownTimeMs.orElseThrow(() -> Refusal.malformed("the timestamp is missing"));
        return new Event(
                graph == null ? Event.DEFAULT_GRAPH : id("the graph", graph), members, notAhead(timeMs, nowMs), weight);
    }

    private List<String> members(Fields fields) throws Refusal {
        List<String> listed = fields.members();
        if (listed == null) {
            String source = id("the source", fields.get(Field.SOURCE));
            String target = id("the target", fields.get(Field.TARGET));
            return source.equals(target) ? List.of(source) : List.of(source, target);
        }
        if (fields.get(Field.SOURCE) != null && fields.get(Field.TARGET) != null) {
            throw Refusal.malformed("it has both members and a source and target");
        }
        if (listed.size() > limits.members()) {
            throw Refusal.limit("it has " + listed.size() + " members", limits.members(), "--max-members");
        }
        Set<String> distinct = new LinkedHashSet<>();
        for (String member : listed) {
            distinct.add(id("a member", member));
        }
        return List.copyOf(distinct);
    }

    private String id(String what, @Nullable String text) throws Refusal {
        if (text == null) {
            throw Refusal.malformed(what + " is missing");
        }
        String id = trim(text);
        if (id.isEmpty()) {
            throw Refusal.malformed(what + " is empty");
        }
        int bytes = id.length();
        if (!isAscii(id)) {
            if (!StandardCharsets.UTF_8.newEncoder().canEncode(id)) {
                throw Refusal.malformed(what + " is not valid Unicode; is the encoding right?");
            }
            // Normalising is quadratic in a run of accents, and never shrinks a text to less than a quarter.
            if (id.length() <= 4L * limits.idBytes()) {
                id = Normalizer.normalize(id, Normalizer.Form.NFC);
            }
            bytes = id.getBytes(StandardCharsets.UTF_8).length;
        }
        if (bytes > limits.idBytes()) {
            throw Refusal.limit(what + " is " + bytes + " bytes long", limits.idBytes(), "--max-id-bytes");
        }
        return id;
    }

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
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0;
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7f) {
                return false;
            }
        }
        return true;
    }

    private static double weight(@Nullable String text) throws Refusal {
        if (text == null) {
            return 1;
        }
        double weight = isNumber(text.strip()) ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(weight)) {
            throw Refusal.malformed("the weight " + Refusal.quote(text) + " is not a finite number");
        }
        if (weight < 0) {
            throw Refusal.malformed("the weight " + Refusal.quote(text) + " is negative");
        }
        return weight;
    }

    private long notAhead(long timeMs, long nowMs) throws Refusal {
        if (timeMs - nowMs > limits.ahead().toMillis()) {
            throw new Refusal(
                    Refusal.Kind.FUTURE,
                    "the time " + Instant.ofEpochMilli(timeMs) + " is more than " + limits.ahead()
                            + " ahead of the clock (--max-ahead)");
        }
        return timeMs;
    }
}
