package io.hubdrift.alert;

import java.time.Instant;

/**
 * What became of a {@code rising-collaborator} alert, as a later report tells it. The components are the JSON fields.
 *
 * @param id that of the alert, as is the {@code windowEnd}
 */
public record RiseOutcome(String id, String node, Instant windowEnd, Alert.Outcome outcome) {}
