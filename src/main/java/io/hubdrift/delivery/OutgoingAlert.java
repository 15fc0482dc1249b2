package io.hubdrift.delivery;

import io.hubdrift.report.render.ReportJson;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * As much of an alert as its delivery needs. The type and the severity stay text, so that an alert of a type that this
 * release does not know is delivered like any other.
 *
 * @param json the whole record that it was read from
 */
record OutgoingAlert(
        String id,
        String type,
        String graph,
        Instant windowEnd,
        @Nullable String node,
        String severity,
        String reason,
        PartnerLists evidence,
        @Nullable Map<String, String> names,
        String json) {
    /** The part of the evidence that a message names. */
    record PartnerLists(
            @Nullable List<String> newPartners, @Nullable List<String> lostPartners) {}

    /** Refuses JSON that lacks a part, or whose id cannot go in a header. */
    OutgoingAlert {
        Stream.of(id, type, graph, windowEnd, severity, reason, evidence).forEach(Objects::requireNonNull);
        if (!id.matches("\\p{Print}{1,200}")) {
            throw new IllegalArgumentException("not the id of an alert");
        }
    }

    String labelOf(String id) {
        return names == null ? id : Objects.requireNonNullElse(names.get(id), id);
    }

    /** Nothing if the bytes are something else, as anyone may write to a topic. */
    static Optional<OutgoingAlert> read(byte @Nullable [] json) {
        try {
            return Optional.ofNullable(json)
                    .flatMap(bytes -> Optional.ofNullable(ReportJson.readValue(bytes, OutgoingAlert.class))
                            .map(alert -> alert.with(new String(bytes, StandardCharsets.UTF_8))));
        } catch (UncheckedIOException e) {
            return Optional.empty();
        }
    }

    private OutgoingAlert with(String record) {
        return new OutgoingAlert(id, type, graph, windowEnd, node, severity, reason, evidence, names, record);
    }
}
