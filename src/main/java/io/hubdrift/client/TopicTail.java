package io.hubdrift.client;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Follows the committed records of one topic from a little before its end, and takes up partitions that are added. */
public final class TopicTail implements AutoCloseable {
    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(5);

    /** A record ends the wait at once. Other requests queue behind it, so it is shorter than their timeout. */
    private static final int FETCH_WAIT_MS = 3000;

    private final Consumer<byte[], byte[]> consumer;
    private final String topic;
    private final long offsetsBack;

    /** Where each partition ended when it was first seen, until the reader gets there. */
    private final Map<TopicPartition, Long> backlog = new HashMap<>();

    public TopicTail(ClusterConfig cluster, String topic, long offsetsBack) {
        this.topic = topic;
        this.offsetsBack = offsetsBack;
        Map<String, Object> config = TopicReader.configOf(cluster);
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, FETCH_WAIT_MS);
        consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /**
     * The next records, or none after this long.
     *
     * @throws KafkaException if the topic cannot be read just now
     */
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        takeUpPartitions();
        // Asked first, since a failure after the poll would lose its records.
        backlog.entrySet().removeIf(end -> consumer.position(end.getKey(), REQUEST_TIMEOUT) >= end.getValue());
        return consumer.poll(timeout);
    }

    /** Whether it has yet to give the records that were there at the start. */
    public boolean isLoading() {
        return consumer.assignment().isEmpty() || !backlog.isEmpty();
    }

    @Override
    public void close() {
        boolean wasInterrupted = Thread.interrupted(); // Or the consumer would refuse to close.
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void takeUpPartitions() {
        Set<TopicPartition> all = new HashSet<>(consumer.assignment());
        List<TopicPartition> added = consumer.partitionsFor(topic, REQUEST_TIMEOUT).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .filter(partition -> !all.contains(partition))
                .toList();
        if (!added.isEmpty()) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(added, REQUEST_TIMEOUT);
            all.addAll(added);
            consumer.assign(all);
            // An offset that retention has removed falls back to the first.
            ends.forEach((partition, end) -> consumer.seek(partition, Math.max(0, end - offsetsBack)));
            backlog.putAll(ends);
        }
        if (all.isEmpty()) {
            throw new KafkaException("there is no such topic");
        }
    }
}
