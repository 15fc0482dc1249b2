package io.hubdrift.event.decode;

import io.hubdrift.base.TieKind;
import io.hubdrift.event.Event;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.Message;
import io.hubdrift.event.NodeIdPatterns;
import io.hubdrift.event.WeightMode;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.people.People;
import io.hubdrift.people.Pseudonyms;

/**
 * The settings for reading a record or a row as a message: its fields, its times, its weights and its limits.
 *
 * @param excluded the ids to leave out of every event
 */
public record EventFormat(
        FieldMapping fields,
        TimeFormat time,
        WeightMode weights,
        InputLimits limits,
        NodeIdPatterns excluded,
        TieKind tieKind,
        People people) {
    public static final EventFormat DEFAULT =
            new EventFormat(FieldMapping.STANDARD, TimeFormat.AUTO, WeightMode.SUM, InputLimits.DEFAULT);

    /** Without a directory. */
    public EventFormat(
            FieldMapping fields,
            TimeFormat time,
            WeightMode weights,
            InputLimits limits,
            NodeIdPatterns excluded,
            TieKind tieKind) {
        this(fields, time, weights, limits, excluded, tieKind, People.NONE);
    }

    /** With undirected ties, and nobody excluded. */
    public EventFormat(FieldMapping fields, TimeFormat time, WeightMode weights, InputLimits limits) {
        this(fields, time, weights, limits, NodeIdPatterns.EMPTY, TieKind.UNDIRECTED);
    }

    /** For the JSON that Hubdrift writes itself, whatever the user's own records look like. */
    public EventFormat standard() {
        return with(FieldMapping.STANDARD).with(TimeFormat.AUTO);
    }

    /** A message as it may be stored or sent: with pseudonyms, if there is a key. */
    public Message concealed(Message message) {
        Pseudonyms pseudonyms = people.privacy().pseudonyms();
        return pseudonyms != null && message instanceof Event event ? event.pseudonymised(pseudonyms) : message;
    }

    public EventFormat with(FieldMapping otherFields) {
        return new EventFormat(otherFields, time, weights, limits, excluded, tieKind, people);
    }

    public EventFormat with(TimeFormat otherTime) {
        return new EventFormat(fields, otherTime, weights, limits, excluded, tieKind, people);
    }

    public EventFormat with(InputLimits otherLimits) {
        return new EventFormat(fields, time, weights, otherLimits, excluded, tieKind, people);
    }

    public EventFormat with(People known) {
        return new EventFormat(fields, time, weights, limits, excluded.knowing(known), tieKind, known);
    }

    public EventFormat erasing(ErasedIds ids) {
        return with(people.erasing(ids));
    }

    public EventFormat with(TieKind otherKind) {
        return new EventFormat(fields, time, weights, limits, excluded, otherKind, people);
    }
}
