package io.hubdrift.event.decode;

import io.hubdrift.base.NumberSyntax;
import io.hubdrift.base.Whitespace;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.Message;
import io.hubdrift.event.Op;
import io.hubdrift.event.Watermark;
import io.hubdrift.event.WeightMode;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Parses and validates the text of a record's fields, and makes an event or a watermark of them. Topics and files share
 * these rules.
 */
public final class MessageParser {
    private final EventFormat format;
    private final InputLimits limits;

    public MessageParser(EventFormat format) {
        this.format = format;
        limits = format.limits();
    }

    /**
     * Reads a message.
     *
     * @param ownTimeMs the time of an event that gives none
     * @param nowMs the wall clock
     */
    public Message parse(FieldValues fields, OptionalLong ownTimeMs, long nowMs) throws BadRecordException {
        String watermark = fields.get(Field.WATERMARK);
        if (watermark != null
                && fields.members() == null
                && fields.get(Field.SOURCE) == null
                && fields.get(Field.TARGET) == null) {
            return new Watermark(notAhead(format.time().parse(watermark), nowMs));
        }
        List<String> members = members(fields);
        Op op = op(fields.get(Field.OP));
        double weight = op == Op.ADD && format.weights() == WeightMode.SUM ? weight(fields.get(Field.WEIGHT)) : 1;
        String graph = fields.get(Field.GRAPH);
        long timeMs = notAhead(timeMs(fields.get(Field.TIME), ownTimeMs), nowMs);
        return new Event(graph == null ? Event.DEFAULT_GRAPH : id("the graph", graph), members, timeMs, weight, op);
    }

    private Op op(@Nullable String name) throws BadRecordException {
        Op op = name == null
                ? Op.ADD
                : Op.named(name, !format.fields().locations().isEmpty());
        if (op == null) {
            throw BadRecordException.malformed("the op " + BadRecordException.quote(String.valueOf(name))
                    + " is neither add nor remove; --op-field - passes over that field");
        }
        return op;
    }

    /** A time field that the user named must be there, or a slip in its name would put every event at another time. */
    private long timeMs(@Nullable String time, OptionalLong ownTimeMs) throws BadRecordException {
        if (time != null) {
            return format.time().parse(time);
        }
        if (ownTimeMs.isEmpty() || format.fields().locationOf(Field.TIME).isPresent()) {
            throw missing(Field.TIME);
        }
        return ownTimeMs.getAsLong();
    }

    private String required(FieldValues fields, Field field) throws BadRecordException {
        String text = fields.get(field);
        if (text == null) {
            throw missing(
                    format.fields().locationOf(Field.MEMBERS).isPresent()
                                    && !format.fields().locations().containsKey(field)
                            ? Field.MEMBERS
                            : field);
        }
        return text;
    }

    private BadRecordException missing(Field field) {
        return BadRecordException.malformed(
                "the " + field.standardName() + (field == Field.MEMBERS ? " are" : " is") + " missing"
                        + format.fields()
                                .locationOf(field)
                                .map(place -> ": there is nothing at " + field.flag() + " " + place)
                                .orElse("; " + field.flag() + " says where it is"));
    }

    private List<String> members(FieldValues fields) throws BadRecordException {
        List<String> listed = fields.members();
        if (listed == null) {
            String source = id("the source", required(fields, Field.SOURCE));
            String target = id("the target", required(fields, Field.TARGET));
            return source.equals(target) ? List.of(source) : List.of(source, target);
        }
        if (fields.get(Field.SOURCE) != null && fields.get(Field.TARGET) != null) {
            throw BadRecordException.malformed("it has both members and a source and target");
        }
        if (listed.size() > limits.members()) {
            throw BadRecordException.limit("it has " + listed.size() + " members", limits.members(), "--max-members");
        }
        Set<String> distinct = new LinkedHashSet<>();
        for (String member : listed) {
            distinct.add(id("a member", member));
        }
        return List.copyOf(distinct);
    }

    private String id(String what, String text) throws BadRecordException {
        String id = Whitespace.trim(text);
        if (id.isEmpty()) {
            throw BadRecordException.malformed(what + " is empty");
        }
        int bytes = id.length();
        if (!isAscii(id)) {
            if (!StandardCharsets.UTF_8.newEncoder().canEncode(id)) {
                throw BadRecordException.malformed(what + " is not valid Unicode; is the encoding right?");
            }
            // Normalising is quadratic in a run of accents, and never shrinks a text to less than a quarter.
            if (id.length() <= 4L * limits.idBytes()) {
                id = Normalizer.normalize(id, Normalizer.Form.NFC);
            }
            bytes = id.getBytes(StandardCharsets.UTF_8).length;
        }
        if (bytes > limits.idBytes()) {
            throw BadRecordException.limit(what + " is " + bytes + " bytes long", limits.idBytes(), "--max-id-bytes");
        }
        return id;
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7f) {
                return false;
            }
        }
        return true;
    }

    private static double weight(@Nullable String text) throws BadRecordException {
        if (text == null) {
            return 1;
        }
        double weight = NumberSyntax.isNumber(text.strip()) ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(weight)) {
            throw BadRecordException.malformed(
                    "the weight " + BadRecordException.quote(text) + " is not a finite number");
        }
        if (weight < 0) {
            throw BadRecordException.malformed("the weight " + BadRecordException.quote(text)
                    + " is negative; --weights count or binary takes every event, whatever its weight");
        }
        return weight;
    }

    private long notAhead(long timeMs, long nowMs) throws BadRecordException {
        if (timeMs - nowMs > limits.ahead().toMillis()) {
            throw new BadRecordException(
                    BadRecordException.Category.FUTURE,
                    "the time " + Instant.ofEpochMilli(timeMs) + " is more than " + limits.ahead()
                            + " ahead of the clock (--max-ahead)");
        }
        return timeMs;
    }
}
