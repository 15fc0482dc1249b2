package io.hubdrift.delivery;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.client.TopicReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which alerts of one partition a webhook has been sent, so that those which a reset raises again are not
 * sent twice.
 *
 * <p>The topic is the record: this application's alerts below the group's offset were delivered. Two things are kept in
 * the metadata of the committed offset. One is the offsets of alerts that a reset overtook before their turn, which
 * were not delivered. The other is hashes of the latest ids, as Kafka's retention may delete their alerts, and
 * as an alert may be delivered ahead of the offset.
 */
final class DeliveryHistory {
    /** The metadata may have 4 KiB, and a reset seldom adds more than one range. */
    private static final int MAX_RANGES = 25;

    private static final int MAX_HASHES = 300;
    private static final Pattern HASH = Pattern.compile("#([0-9a-z]{1,8})");
    private static final int HASH_BITS = 41;

    private static final Pattern RANGE = Pattern.compile("(\\d{1,18})-(\\d{1,18})");

    private final Set<String> delivered = new HashSet<>();
    private final List<OffsetRange> skipped = new ArrayList<>();

    /** Oldest first. */
    private final Set<String> hashes = new LinkedHashSet<>();

    private boolean followsASkip;

    /** Offsets, with both ends included. */
    private record OffsetRange(long first, long last) {}

    private DeliveryHistory() {}

    /** Reads the partition as far as the group's offset, or the first alert since the last reset. */
    static DeliveryHistory read(
            ClusterConfig cluster, OutputOwner owner, TopicPartition partition, @Nullable OffsetAndMetadata committed) {
        DeliveryHistory history = new DeliveryHistory();
        if (committed == null) {
            return history;
        }
        RANGE.matcher(committed.metadata())
                .results()
                .forEach(found -> history.skipped.add(
                        new OffsetRange(Long.parseLong(found.group(1)), Long.parseLong(found.group(2)))));
        HASH.matcher(committed.metadata()).results().forEach(found -> history.hashes.add(found.group(1)));
        try (Consumer<byte[], byte[]> consumer = TopicReader.consumerOf(cluster)) {
            consumer.assign(List.of(partition));
            long end = Math.min(
                    committed.offset(), consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L));
            while (consumer.position(partition) < end) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    OutputOwner.Origin origin = owner.originOf(record.headers());
                    if (origin == OutputOwner.Origin.OWN || record.offset() >= end) {
                        return history;
                    }
                    if (origin != OutputOwner.Origin.FOREIGN && !history.wasSkipped(record.offset())) {
                        OutgoingAlert.read(record.value()).ifPresent(alert -> history.remember(alert, origin));
                    }
                }
            }
        }
        return history;
    }

    /** Notes an alert that has just been delivered. */
    void add(OutgoingAlert alert, OutputOwner.Origin origin) {
        remember(alert, origin);
        hashes.add(hash(alert));
        if (hashes.size() > MAX_HASHES) {
            hashes.remove(hashes.iterator().next());
        }
    }

    boolean contains(OutgoingAlert alert) {
        return delivered.contains(alert.id()) || delivered.contains(subject(alert)) || hashes.contains(hash(alert));
    }

    /** Notes an alert from before a reset that is not sent. */
    void skip(long offset) {
        if (wasSkipped(offset)) {
            return;
        }
        long first = followsASkip ? skipped.remove(skipped.size() - 1).first() : offset;
        skipped.add(new OffsetRange(first, offset));
        followsASkip = true;
        if (skipped.size() > MAX_RANGES) {
            skipped.remove(0);
        }
    }

    /** Notes that an alert which is to be sent has been read, so that no range of skipped offsets covers it. */
    void endSkip() {
        followsASkip = false;
    }

    /** To commit with the offset. */
    String metadata() {
        return skipped.stream().map(range -> range.first() + "-" + range.last()).collect(Collectors.joining(","))
                + hashes.stream().map(hash -> "#" + hash).collect(Collectors.joining());
    }

    /** Only an alert from an earlier state can come again. */
    private void remember(OutgoingAlert alert, OutputOwner.Origin origin) {
        if (origin != OutputOwner.Origin.OWN) {
            delivered.add(origin == OutputOwner.Origin.UNMARKED ? subject(alert) : alert.id());
        }
    }

    private boolean wasSkipped(long offset) {
        return skipped.stream().anyMatch(range -> range.first() <= offset && offset <= range.last());
    }

    private static String hash(OutgoingAlert alert) {
        long bits = UUID.nameUUIDFromBytes(alert.id().getBytes(StandardCharsets.UTF_8))
                .getLeastSignificantBits();
        return Long.toString(bits & ((1L << HASH_BITS) - 1), Character.MAX_RADIX);
    }

    /** Release 1.0.0 made an alert's id from these alone, so its id may not be today's. */
    private static String subject(OutgoingAlert alert) {
        return alert.type() + " " + alert.windowEnd() + " " + alert.graph().length() + " " + alert.graph()
                + alert.node();
    }
}
