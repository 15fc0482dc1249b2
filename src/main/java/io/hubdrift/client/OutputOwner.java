package io.hubdrift.client;

import java.nio.charset.StandardCharsets;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/**
 * Identifies the application that wrote a report, an alert or a rejected record. Each has this in its headers, since
 * applications may share a topic, and a reset leaves the earlier records where they are.
 *
 * @param generation tells the application's state from that before a reset. It is the id of the settings changelog,
 *     which a reset deletes
 * @param hasUnmarkedPast whether release 1.0.0, which wrote no such headers, made the state
 */
public record OutputOwner(String applicationId, String generation, boolean hasUnmarkedPast) {
    private static final String APPLICATION = "application";
    private static final String GENERATION = "generation";

    /** Says which application, and which of its states, wrote a record. */
    public enum Origin {
        OWN,
        BEFORE_RESET,
        FOREIGN,
        UNMARKED
    }

    /** New headers that name this owner. */
    public Headers headers() {
        Headers headers = new RecordHeaders();
        addHeader(headers, APPLICATION, applicationId);
        addHeader(headers, GENERATION, generation);
        return headers;
    }

    public Origin originOf(Headers headers) {
        String application = applicationOf(headers);
        if (application == null) {
            return Origin.UNMARKED;
        }
        if (!application.equals(applicationId)) {
            return Origin.FOREIGN;
        }
        return generation.equals(header(headers, GENERATION)) ? Origin.OWN : Origin.BEFORE_RESET;
    }

    public static @Nullable String applicationOf(Headers headers) {
        return header(headers, APPLICATION);
    }

    /** Adds one of Hubdrift's headers, whose names start with "hubdrift." and whose values are text. */
    public static void addHeader(Headers headers, String name, Object value) {
        headers.add("hubdrift." + name, value.toString().getBytes(StandardCharsets.UTF_8));
    }

    public static @Nullable String header(Headers headers, String name) {
        Header header = headers.lastHeader("hubdrift." + name);
        return header == null || header.value() == null ? null : new String(header.value(), StandardCharsets.UTF_8);
    }
}
