package io.hubdrift.streams.monitor;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.NearestNames;
import io.hubdrift.base.Quotations;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.client.TopicReader;
import io.hubdrift.status.rejection.RejectedRecords;
import io.hubdrift.streams.assemble.StoredSettings;
import io.hubdrift.streams.task.InternalNames;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Reads a rejected topic with a plain consumer, for {@code hubdrift rejected}.
 *
 * @param isOneApplication whether to leave out the records of other applications
 * @param takesAll whether to leave out nothing, not even the records from before a reset
 */
public record RejectedReader(ClusterConfig cluster, String applicationId, boolean isOneApplication, boolean takesAll) {
    private static final int MAX_EXAMPLE_BYTES = 500;

    /** Returns how many records it has left out. */
    public long read(String topic, RejectedRecords into) {
        try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
            if (admin.partitions(topic) == 0) {
                throw new BadInputException("there is no topic " + topic + " at " + cluster + "; give --rejected-topic"
                        + NearestNames.of(topic, admin.names())
                                .findFirst()
                                .map(nearest -> ". The nearest is " + nearest)
                                .orElse(""));
            }
            Map<String, Optional<OutputOwner>> owners = new HashMap<>();
            boolean hidesInput = admin.names().contains(InternalNames.erasedTopic(applicationId));
            long[] leftOut = {0};
            try (TopicReader reader = new TopicReader(cluster, topic)) {
                reader.readToEnd(record -> {
                    if (takesAll
                            || isCurrent(
                                    record.headers(), id -> owners.computeIfAbsent(id, same -> ownerOf(admin, id)))) {
                        add(record, hidesInput, into);
                    } else {
                        leftOut[0]++;
                    }
                });
            }
            return leftOut[0];
        }
    }

    private boolean isCurrent(Headers headers, Function<String, Optional<OutputOwner>> owners) {
        String writer = OutputOwner.applicationOf(headers);
        if (writer == null) {
            return owners.apply(applicationId).map(OutputOwner::hasUnmarkedPast).orElse(true);
        }
        return (!isOneApplication || writer.equals(applicationId))
                && owners.apply(writer)
                        .filter(owner -> owner.originOf(headers) == OutputOwner.Origin.OWN)
                        .isPresent();
    }

    /** Nothing if the application has no state. */
    private Optional<OutputOwner> ownerOf(TopicAdmin admin, String id) {
        return admin.describe(InternalNames.changelog(id, InternalNames.SETTINGS))
                .map(found ->
                        new OutputOwner(id, found.topicId().toString(), StoredSettings.areFirstVersion(cluster, id)));
    }

    /** After an erasure, the records from before it are not shown either. */
    private static void add(ConsumerRecord<byte[], byte[]> record, boolean hidesInput, RejectedRecords into) {
        Headers headers = record.headers();
        String written = Objects.toString(OutputOwner.header(headers, "message"), "Hubdrift did not write it");
        String message = hidesInput ? Quotations.allHidden(written) : written;
        into.add(
                Objects.toString(OutputOwner.header(headers, "cause"), "unknown"),
                message,
                () -> new RejectedRecords.Example(
                        Objects.toString(OutputOwner.header(headers, "topic"), record.topic()),
                        (int) number(headers, "partition", record.partition()),
                        number(headers, "offset", record.offset()),
                        message,
                        hidesInput || OutputOwner.header(headers, "withheld") != null
                                ? "(withheld)"
                                : start(record.value())));
    }

    private static long number(Headers headers, String name, long otherwise) {
        String text = OutputOwner.header(headers, name);
        return text != null && text.matches("\\d{1,18}") ? Long.parseLong(text) : otherwise;
    }

    private static String start(byte @Nullable [] value) {
        return value == null
                ? ""
                : new String(value, 0, Math.min(value.length, MAX_EXAMPLE_BYTES), StandardCharsets.UTF_8)
                        + (value.length > MAX_EXAMPLE_BYTES ? "..." : "");
    }
}
