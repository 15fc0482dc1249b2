package io.hubdrift.event.decode;

import io.hubdrift.event.FieldMap;
import io.hubdrift.event.Limits;
import io.hubdrift.event.Weights;
import io.hubdrift.event.time.TimeFormat;

/** How to read a record or a row as a message, and the most that it may ask for. */
public record EventFormat(FieldMap fields, TimeFormat time, Weights weights, Limits limits) {
    public static final EventFormat USUAL =
            new EventFormat(FieldMap.STANDARD, TimeFormat.AUTO, Weights.SUM, Limits.DEFAULT);

    /** For the JSON that Hubdrift writes itself, whatever the user's own records look like. */
    public EventFormat standard() {
        return new EventFormat(FieldMap.STANDARD, TimeFormat.AUTO, weights, limits);
    }

    public EventFormat with(TimeFormat otherTime) {
        return new EventFormat(fields, otherTime, weights, limits);
    }

    public EventFormat with(Limits otherLimits) {
        return new EventFormat(fields, time, weights, otherLimits);
    }
}
