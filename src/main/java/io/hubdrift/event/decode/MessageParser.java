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
import io.hubdrift.event.TiePattern;
import io.hubdrift.event.Watermark;
import io.hubdrift.event.WeightMode;
import io.hubdrift.people.Pseudonyms;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses and validates the text of a record's fields, and makes an event or a watermark of them. Topics and files share
 * these rules.
 */
public final class MessageParser {
    private static final Pattern NO_END = Pattern.compile("(?i)|\\+?inf(inity)?|null|n/?a|nan|nat|none|\\\\N|9999-.*");

    private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]{2,40}={1,2}|([A-Za-z0-9+/]{4}){1,10}");

    private final EventFormat format;
    private final MemberParser members;
    private final InputLimits limits;

    /** Neighbouring records often have the same time, and all the rows of an edge list do. */
    private ParsedTime lastTime = new ParsedTime(null, 0);

    private record ParsedTime(@Nullable String text, long ms) {}

    public MessageParser(EventFormat format) {
        this(format, UnaryOperator.identity());
    }

    /** Takes what gives each node's id its spelling, before aliases are replaced. */
    public MessageParser(EventFormat format, UnaryOperator<String> spelling) {
        this.format = format;
        limits = format.limits();
        members = new MemberParser(format, spelling);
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
                && !(fields.has(Field.MEMBERS)
                        || fields.has(Field.SOURCE)
                        || fields.has(Field.TARGET)
                        || fields.has(Field.MEMBER))) {
            return new Watermark(notAhead(format.time().parse(watermark), nowMs));
        }
        Event event = event(fields, fields.logPosition(), ownTimeMs, nowMs);
        FieldValues oldRow = fields.replaced();
        Event remove = oldRow == null ? null : event(oldRow, fields.logPosition() - 1, ownTimeMs, nowMs);
        if (remove == null || remove.hasNoTies()) {
            return event;
        }
        return event.hasNoTies() ? remove : event.replacing(remove);
    }

    private Event event(FieldValues fields, long logPosition, OptionalLong ownTimeMs, long nowMs)
            throws BadRecordException {
        MemberParser.TiedMembers tied = members.parse(fields);
        checkPseudonyms(tied.ids());
        Op op = op(fields.get(Field.OP));
        if (op != Op.ADD && tied.pattern() == TiePattern.VIA) {
            throw BadRecordException.malformed(
                    "an event with a via cannot be a remove; remove the ties of its members instead");
        }
        double weight = op == Op.ADD && format.weights() == WeightMode.SUM ? weight(fields.get(Field.WEIGHT)) : 1;
        String graph = fields.get(Field.GRAPH);
        long timeMs = notAhead(timeMs(fields.get(Field.TIME), ownTimeMs), nowMs);
        long endMs = op == Op.ADD || logPosition > 0 ? endMs(fields.get(Field.END)) : Event.NO_END;
        if (endMs != Event.NO_END && tied.pattern() == TiePattern.VIA) {
            throw BadRecordException.malformed(
                    "an event with a via cannot have an end; list the members in one event, or give --end-field -");
        }
        if (endMs < timeMs && op == Op.ADD && fields.stamp() == FieldValues.Stamp.OWN) {
            throw BadRecordException.malformed("it ends at " + Instant.ofEpochMilli(endMs) + ", before it starts");
        }
        String id = fields.get(Field.ID);
        Event event = new Event(
                graph == null ? Event.DEFAULT_GRAPH : members.id("the graph", graph),
                tied.ids(),
                tied.pattern(),
                tied.via(),
                timeMs,
                endMs,
                weight,
                op,
                id == null || id.isBlank() ? "" : members.id("the event's id", id),
                Math.max(0, logPosition),
                fields.stamp() == FieldValues.Stamp.SNAPSHOT,
                null,
                members.names(fields, tied.ids()));
        if (format.people().isGroupGraph(event.graph())) {
            throw BadRecordException.malformed("the name of the graph " + BadRecordException.quote(event.graph())
                    + " is kept for groups (--group-by)");
        }
        return endMs < timeMs ? event.committedAt(timeMs) : event;
    }

    private void checkPseudonyms(List<String> ids) throws BadRecordException {
        Pseudonyms pseudonyms = format.people().privacy().pseudonyms();
        for (int i = 0; pseudonyms != null && i < ids.size(); i++) {
            if (pseudonyms.isForeign(ids.get(i))) {
                throw BadRecordException.malformed("it has a pseudonym from another --pseudonym-key; give send the same"
                        + " key, and --group-by domain to both or to neither");
            }
        }
    }

    /** An end may lie in the future. Databases write "never" as infinity, or as the year 9999. */
    private long endMs(@Nullable String end) throws BadRecordException {
        return end == null || NO_END.matcher(Whitespace.trim(end)).matches()
                ? Event.NO_END
                : format.time().parse(end);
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
            ParsedTime last = lastTime;
            if (!time.equals(last.text())) {
                last = new ParsedTime(time, format.time().parse(time));
                lastTime = last;
            }
            return last.ms();
        }
        if (ownTimeMs.isEmpty() || format.fields().locationOf(Field.TIME).isPresent()) {
            throw members.missing(Field.TIME);
        }
        return ownTimeMs.getAsLong();
    }

    private static double weight(@Nullable String text) throws BadRecordException {
        if (text == null) {
            return 1;
        }
        double weight = NumberSyntax.isNumber(text.strip()) ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(weight)) {
            throw BadRecordException.malformed(
                    "the weight " + BadRecordException.quote(text) + " is not a finite number"
                            + (BASE64.matcher(text).matches()
                                    ? "; if it is a binary decimal, give Debezium decimal.handling.mode=string"
                                    : ""));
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
