package io.hubdrift.delivery;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.client.TopicReader;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.OffsetMetadataTooLarge;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the alerts topic into a {@link Backlog}, as a consumer group. The group's offset never passes an alert that is
 * still in the backlog, so a restart loses none. It passes over other applications' alerts, and those that a reset has
 * overtaken.
 */
final class AlertFeed implements AutoCloseable {
    static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(3);

    private static final Logger LOG = LoggerFactory.getLogger(AlertFeed.class);

    /** The rest wait in Kafka. */
    private static final int MAX_ALERTS = 1000;

    /** A window's alerts are committed together, but another task's open transaction may hide the last for a moment. */
    private static final long SETTLING_MS = 2000;

    private final ClusterConfig cluster;
    private final OutputOwner owner;
    private final boolean groupsWindows;
    private final LongSupplier nowMs;
    private final Consumer<byte[], byte[]> consumer;
    private final Backlog<Delivery> backlog = new Backlog<>();
    private final Map<TopicPartition, DeliveryHistory> histories = new HashMap<>();
    private final Map<TopicPartition, Long> nextOffsets = new HashMap<>();
    private long polledMs;

    /** Forgets a partition that moves, as another instance may deliver from it. */
    private final class Handover implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            partitions.forEach(histories::remove);
            backlog.removeIf(delivery -> partitions.contains(delivery.partition()));
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            onPartitionsRevoked(partitions);
        }
    }

    AlertFeed(ClusterConfig cluster, OutputOwner owner, String topic, boolean groupsWindows, LongSupplier nowMs) {
        this.cluster = cluster;
        this.owner = owner;
        this.groupsWindows = groupsWindows;
        this.nowMs = nowMs;
        Map<String, Object> config = TopicReader.configOf(cluster);
        config.put(ConsumerConfig.GROUP_ID_CONFIG, owner.applicationId() + "-webhook");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, MAX_ALERTS / 10);
        config.remove(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG);
        config.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
        consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.subscribe(List.of(topic), new Handover());
    }

    Backlog<Delivery> backlog() {
        return backlog;
    }

    long alertsWaiting() {
        return backlog.stream().mapToLong(delivery -> delivery.entries().size()).sum();
    }

    boolean isFull() {
        return alertsWaiting() >= MAX_ALERTS;
    }

    /** To be called while the backlog is full too, or the group would think this member dead. */
    void poll(Duration timeout) {
        if (isFull()) {
            consumer.pause(consumer.assignment());
        } else {
            consumer.resume(consumer.paused());
        }
        ConsumerRecords<byte[], byte[]> records = consumer.poll(timeout);
        polledMs = nowMs.getAsLong();
        for (TopicPartition partition : records.partitions()) {
            histories.computeIfAbsent(
                    partition,
                    unread -> DeliveryHistory.read(
                            cluster,
                            owner,
                            partition,
                            consumer.committed(Set.of(partition)).get(partition)));
            records.records(partition).forEach(record -> admit(partition, record));
            commit(partition);
        }
    }

    /** Whether no more alerts will join a delivery. */
    boolean isWhole(Delivery delivery) {
        return !groupsWindows
                || isFull()
                || (polledMs - delivery.lastAddedMs() >= SETTLING_MS
                        && consumer.currentLag(delivery.partition()).orElse(1) == 0);
    }

    /** The alerts of a delivery, less those that were sent before a reset or a restart. */
    List<OutgoingAlert> unsent(Delivery delivery) {
        DeliveryHistory history = historyOf(delivery.partition());
        return delivery.entries().stream()
                .filter(entry -> entry.origin() != OutputOwner.Origin.OWN || !history.contains(entry.alert()))
                .map(Delivery.Entry::alert)
                .toList();
    }

    /** Commits that a delivery has left the backlog. */
    void finish(Delivery delivery) {
        delivery.entries().forEach(entry -> historyOf(delivery.partition()).add(entry.alert(), entry.origin()));
        commit(delivery.partition());
    }

    @Override
    public void close() {
        Thread.interrupted(); // Or it could not leave the group.
        consumer.close(CloseOptions.timeout(CLOSE_TIMEOUT));
    }

    private void admit(TopicPartition partition, ConsumerRecord<byte[], byte[]> record) {
        nextOffsets.put(partition, record.offset() + 1);
        OutputOwner.Origin origin = owner.originOf(record.headers());
        if (origin == OutputOwner.Origin.BEFORE_RESET) {
            historyOf(partition).skip(record.offset());
        }
        if (origin == OutputOwner.Origin.BEFORE_RESET || origin == OutputOwner.Origin.FOREIGN) {
            return;
        }
        Optional<OutgoingAlert> alert = OutgoingAlert.read(record.value());
        if (alert.isEmpty()) {
            LOG.warn("Offset {} of {} is not an alert, and is passed over.", record.offset(), partition);
            return;
        }
        historyOf(partition).endSkip();
        Optional<Delivery> open = backlog.stream()
                .filter(each -> groupsWindows && each.partition().equals(partition) && each.isOfWindow(alert.get()))
                .findFirst();
        Delivery delivery = open.orElseGet(() -> new Delivery(partition, record.offset()));
        delivery.add(new Delivery.Entry(alert.get(), origin), polledMs);
        if (open.isEmpty()) {
            backlog.add(delivery);
        }
    }

    private void commit(TopicPartition partition) {
        long offset = backlog.stream()
                .filter(delivery -> delivery.partition().equals(partition))
                .map(Delivery::firstOffset)
                .findFirst()
                .orElseGet(() -> Objects.requireNonNull(nextOffsets.get(partition)));
        try {
            consumer.commitSync(Map.of(
                    partition,
                    new OffsetAndMetadata(offset, historyOf(partition).metadata())));
        } catch (OffsetMetadataTooLarge e) {
            // This cluster allows less than Kafka's default. The topic alone then tells what was delivered.
            consumer.commitSync(Map.of(partition, new OffsetAndMetadata(offset)));
        }
    }

    private DeliveryHistory historyOf(TopicPartition partition) {
        return Objects.requireNonNull(histories.get(partition));
    }
}
