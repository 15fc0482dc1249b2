package io.hubdrift.event;

/** What one record of the input says. */
public sealed interface Message permits Event, Watermark {
    /** Event time, in milliseconds since 1970. Earlier times are negative. */
    long timeMs();
}
