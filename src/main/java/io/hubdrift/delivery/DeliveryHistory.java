package io.hubdrift.delivery;

import io.hubdrift.alert.Alert;
import io.hubdrift.client.Cluster;
import io.hubdrift.client.Owner;
import io.hubdrift.client.TopicReader;
import io.hubdrift.report.ReportJson;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * What a webhook has been sent of one partition of the alerts topic, so that alerts which a reset raises again are not
 * sent twice.
 *
 * <p>The topic is the record: this application's alerts below the group's offset were delivered. The exception is those
 * that a reset overtook before their turn. Their offsets are kept as ranges, in the metadata of the committed offset.
 */
final class DeliveryHistory {
    /** The metadata may have 4 KiB, and a reset seldom adds more than one range. */
    private static final int MAX_RANGES = 80;

    private static final Pattern RANGE = Pattern.compile("(\\d{1,18})-(\\d{1,18})");

    private final Set<String> delivered = new HashSet<>();
    private final List<Range> skipped = new ArrayList<>();

    private boolean followsASkip;

    /** Offsets, with both ends included. */
    private record Range(long first, long last) {}

    private DeliveryHistory() {}

    /** Reads the partition as far as the group's offset, or the first alert since the last reset. */
    static DeliveryHistory read(
            Cluster cluster, Owner owner, TopicPartition partition, @Nullable OffsetAndMetadata committed) {
        DeliveryHistory history = new DeliveryHistory();
        if (committed == null) {
            return history;
        }
        RANGE.matcher(committed.metadata())
                .results()
                .forEach(found ->
                        history.skipped.add(new Range(Long.parseLong(found.group(1)), Long.parseLong(found.group(2)))));
        try (Consumer<byte[], byte[]> consumer = TopicReader.consumerOf(cluster)) {
            consumer.assign(List.of(partition));
            long end = Math.min(
                    committed.offset(), consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L));
            while (consumer.position(partition) < end) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    Owner.Origin origin = owner.originOf(record.headers());
                    if (origin == Owner.Origin.OWN || record.offset() >= end) {
                        return history;
                    }
                    if (origin != Owner.Origin.FOREIGN && !history.wasSkipped(record.offset())) {
                        ReportJson.readAlert(record.value()).ifPresent(alert -> history.add(alert, origin));
                    }
                }
            }
        }
        return history;
    }

    /** Notes an alert that was delivered. Only one from an earlier state can come again. */
    void add(Alert alert, Owner.Origin origin) {
        followsASkip = false;
        if (origin != Owner.Origin.OWN) {
            delivered.add(origin == Owner.Origin.UNMARKED ? subject(alert) : alert.id());
        }
    }

    boolean contains(Alert alert) {
        return delivered.contains(alert.id()) || delivered.contains(subject(alert));
    }

    /** Notes an alert from before a reset that is not sent. */
    void skip(long offset) {
        long first = followsASkip ? skipped.remove(skipped.size() - 1).first() : offset;
        skipped.add(new Range(first, offset));
        followsASkip = true;
        if (skipped.size() > MAX_RANGES) {
            skipped.remove(0);
        }
    }

    /** To commit with the offset. */
    String metadata() {
        return skipped.stream().map(range -> range.first() + "-" + range.last()).collect(Collectors.joining(","));
    }

    private boolean wasSkipped(long offset) {
        return skipped.stream().anyMatch(range -> range.first() <= offset && offset <= range.last());
    }

    /** Release 1.0.0 made an alert's id from these alone, so its id may not be today's. */
    private static String subject(Alert alert) {
        return alert.type() + " " + alert.windowEnd() + " " + alert.graph().length() + " " + alert.graph()
                + alert.node();
    }
}
