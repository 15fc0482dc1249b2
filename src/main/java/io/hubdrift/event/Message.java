package io.hubdrift.event;

/** One parsed record of the input: an {@link Event} or a {@link Watermark}. */
public sealed interface Message permits Event, Watermark {
    /** Event time, in milliseconds since 1970. Earlier times are negative. */
    long timeMs();
}
