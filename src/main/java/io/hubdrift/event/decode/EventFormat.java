package io.hubdrift.event.decode;

import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.WeightMode;
import io.hubdrift.event.time.TimeFormat;

/** The settings for reading a record or a row as a message: its fields, its times, its weights and its limits. */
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
