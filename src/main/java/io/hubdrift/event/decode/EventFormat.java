package io.hubdrift.event.decode;

import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.WeightMode;
import io.hubdrift.event.time.TimeFormat;

/** How to read a record or a row as a message, and the most that it may ask for. */
public record EventFormat(FieldMapping fields, TimeFormat time, WeightMode weights, InputLimits limits) {
    public static final EventFormat DEFAULT =
            new EventFormat(FieldMapping.STANDARD, TimeFormat.AUTO, WeightMode.SUM, InputLimits.DEFAULT);

    /** For the JSON that Hubdrift writes itself, whatever the user's own records look like. */
    public EventFormat standard() {
        return new EventFormat(FieldMapping.STANDARD, TimeFormat.AUTO, weights, limits);
    }

    public EventFormat with(TimeFormat otherTime) {
        return new EventFormat(fields, otherTime, weights, limits);
    }

    public EventFormat with(InputLimits otherLimits) {
        return new EventFormat(fields, time, weights, otherLimits);
    }
}
