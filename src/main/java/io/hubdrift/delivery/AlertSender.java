package io.hubdrift.delivery;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.client.TopicReader;
import io.hubdrift.metrics.WebhookMeters;
import io.hubdrift.metrics.WebhookMeters.CallOutcome;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.OffsetMetadataTooLarge;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes committed alerts from their topic to a {@link Webhook}, at least once and in each graph's order. It has a
 * thread and a consumer group of its own, so a receiver that is down holds up nothing else, and the alerts wait in
 * Kafka. It passes over other applications' alerts, those that a reset has overtaken, and those that it has sent
 * before.
 */
public final class AlertSender implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlertSender.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration FIRST_WAIT = Duration.ofSeconds(1);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(3);

    private final ClusterConfig cluster;
    private final OutputOwner owner;
    private final Map<String, Object> config;
    private final String topic;
    private final Webhook webhook;
    private final AlertGate gate;
    private final WebhookMeters meters;
    private final Thread thread = new Thread(this::run, "hubdrift-webhook");
    private final Map<TopicPartition, DeliveryHistory> histories = new HashMap<>();
    private Duration backOff = FIRST_WAIT;
    private long nextTryNanos = System.nanoTime();
    private volatile boolean isClosing;

    /**
     * Forgets the history of a partition that moves. Another instance may deliver from a partition while this one does
     * not have it.
     */
    private final class HistoryReset implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            partitions.forEach(histories::remove);
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            partitions.forEach(histories::remove);
        }
    }

    private AlertSender(
            ClusterConfig cluster,
            OutputOwner owner,
            String topic,
            Webhook webhook,
            AlertGate gate,
            WebhookMeters meters) {
        this.cluster = cluster;
        this.owner = owner;
        this.topic = topic;
        this.webhook = webhook;
        this.gate = gate;
        this.meters = meters;
        config = TopicReader.configOf(cluster);
        config.put(ConsumerConfig.GROUP_ID_CONFIG, owner.applicationId() + "-webhook");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1);
        config.remove(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG);
        config.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
    }

    /** Instances of one application share the work. A new one starts at the topic's oldest alert. */
    public static AlertSender start(
            ClusterConfig cluster,
            OutputOwner owner,
            String topic,
            Webhook webhook,
            AlertGate gate,
            WebhookMeters meters) {
        AlertSender sender = new AlertSender(cluster, owner, topic, webhook, gate, meters);
        sender.thread.setDaemon(true);
        sender.thread.start();
        return sender;
    }

    @Override
    public void close() {
        isClosing = true;
        thread.interrupt();
        try {
            thread.join(CLOSE_TIMEOUT.multipliedBy(2).toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            while (!isClosing) {
                try {
                    follow();
                } catch (RuntimeException e) {
                    if (!isClosing) {
                        fail("cannot read " + topic + ": " + e.getMessage(), Duration.ZERO);
                        TimeUnit.NANOSECONDS.sleep(nextTryNanos - System.nanoTime());
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow() throws InterruptedException {
        Consumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        try {
            histories.clear();
            consumer.subscribe(List.of(topic), new HistoryReset());
            while (!isClosing) {
                // It polls while it waits too, or the group would think it dead.
                if (isWaiting()) {
                    consumer.pause(consumer.assignment());
                } else {
                    consumer.resume(consumer.paused());
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    TopicPartition partition = new TopicPartition(topic, record.partition());
                    DeliveryHistory history = histories.computeIfAbsent(
                            partition,
                            unread -> DeliveryHistory.read(
                                    cluster,
                                    owner,
                                    partition,
                                    consumer.committed(Set.of(partition)).get(partition)));
                    if (!isWaiting() && settle(record, history)) {
                        commit(consumer, partition, record.offset() + 1, history);
                    } else {
                        consumer.seek(partition, record.offset());
                    }
                }
            }
        } finally {
            Thread.interrupted(); // Or it could not leave the group. The flag isClosing still ends the thread.
            consumer.close(CloseOptions.timeout(CLOSE_TIMEOUT));
        }
    }

    private static void commit(
            Consumer<?, ?> consumer, TopicPartition partition, long offset, DeliveryHistory history) {
        try {
            consumer.commitSync(Map.of(partition, new OffsetAndMetadata(offset, history.metadata())));
        } catch (OffsetMetadataTooLarge e) {
            // This cluster allows less than Kafka's default. The topic alone then tells what was delivered.
            consumer.commitSync(Map.of(partition, new OffsetAndMetadata(offset)));
        }
    }

    /** Says whether the record is done with. */
    private boolean settle(ConsumerRecord<byte[], byte[]> record, DeliveryHistory history) throws InterruptedException {
        OutputOwner.Origin origin = owner.originOf(record.headers());
        if (origin == OutputOwner.Origin.BEFORE_RESET) {
            history.skip(record.offset());
        }
        if (origin == OutputOwner.Origin.BEFORE_RESET || origin == OutputOwner.Origin.FOREIGN) {
            return true;
        }
        Optional<OutgoingAlert> alert = OutgoingAlert.read(record.value());
        if (alert.isEmpty()) {
            LOG.warn(
                    "Offset {} of {}-{} is not an alert, and is passed over.",
                    record.offset(),
                    topic,
                    record.partition());
            return true;
        }
        if (origin == OutputOwner.Origin.OWN && history.contains(alert.get())) {
            return true;
        }
        Optional<byte[]> passed = gate.pass(record.value());
        if (passed.isEmpty()) {
            history.add(alert.get(), origin);
            meters.count(CallOutcome.MUTED);
            return true;
        }
        Webhook.Answer answer = webhook.post(OutgoingAlert.read(passed.get()).orElseThrow(), passed.get());
        if (answer.outcome() == CallOutcome.FAILED) {
            fail(answer.detail(), answer.retryAfter());
            return false;
        }
        if (answer.outcome() == CallOutcome.REFUSED) {
            LOG.error(
                    "The webhook at {} refused alert {} with {}. It stays in {}.",
                    webhook,
                    alert.get().id(),
                    answer.detail(),
                    topic);
        }
        history.add(alert.get(), origin);
        meters.count(answer.outcome());
        backOff = FIRST_WAIT;
        nextTryNanos = System.nanoTime() + webhook.pause().toNanos();
        return true;
    }

    private void fail(String cause, Duration retryAfter) {
        Duration wait = Collections.max(List.of(backOff, Collections.min(List.of(retryAfter, LONGEST_RETRY_AFTER))));
        backOff = Collections.min(List.of(backOff.multipliedBy(2), LONGEST_WAIT));
        meters.count(CallOutcome.FAILED);
        LOG.warn(
                "An alert did not reach the webhook at {} ({}). Trying again in {} s.",
                webhook,
                cause,
                wait.toSeconds());
        nextTryNanos = System.nanoTime() + wait.toNanos();
    }

    private boolean isWaiting() {
        return System.nanoTime() - nextTryNanos < 0;
    }
}
