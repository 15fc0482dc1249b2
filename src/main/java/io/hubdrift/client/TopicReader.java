package io.hubdrift.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads the committed records of some topics from their start, outside any consumer group. */
public final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    private final Consumer<byte[], byte[]> consumer;

    public TopicReader(ClusterConfig cluster, String... topics) {
        consumer = consumerOf(cluster);
        List<TopicPartition> partitions = new ArrayList<>();
        for (String topic : topics) {
            consumer.partitionsFor(topic).forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
        }
        consumer.assign(partitions);
    }

    public TopicReader(ClusterConfig cluster, TopicPartition partition) {
        consumer = consumerOf(cluster);
        consumer.assign(List.of(partition));
    }

    /** A consumer of committed records that belongs to no group, and starts at the beginning. */
    public static Consumer<byte[], byte[]> consumerOf(ClusterConfig cluster) {
        return new KafkaConsumer<>(configOf(cluster), new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** The settings of such a consumer. */
    public static Map<String, Object> configOf(ClusterConfig cluster) {
        // A waiting fetch holds up other requests to its broker, and the close.
        Map<String, Object> config = cluster.clientConfig(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100));
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        config.remove(ConsumerConfig.GROUP_PROTOCOL_CONFIG);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        return config;
    }

    /** The next records, or none after a tenth of a second. */
    public List<ConsumerRecord<byte[], byte[]>> poll() {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        consumer.poll(POLL).forEach(records::add);
        return records;
    }

    /** The records from here to the topics' present end, or to the first transaction that is still open. */
    public List<ConsumerRecord<byte[], byte[]>> readToEnd() {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        readToEnd(records::add);
        return records;
    }

    /** The same, one at a time. */
    public void readToEnd(java.util.function.Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        consumer.endOffsets(consumer.assignment()).forEach((partition, end) -> {
            while (consumer.position(partition) < end) {
                poll().forEach(reader);
            }
        });
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
