package io.hubdrift.client;

import io.hubdrift.base.Deadline;
import io.hubdrift.base.Workers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * A small map that several processes share, in the first partition of a compacted topic. Any thread may use it, and
 * whatever goes wrong comes out as a {@link ClusterException}.
 */
public final class CompactedTopic implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Duration FIRST_READ_TIMEOUT = Duration.ofSeconds(60);

    private final TopicPartition partition;
    private final Consumer<byte[], byte[]> consumer;
    private final Producer<byte[], byte[]> producer;
    private final Lock reading = new ReentrantLock(true);
    private volatile TopicContents contents;

    /** The latest value of a key, and the offset of its record. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    public record KeptValue(long offset, byte[] bytes) {}

    /** The map that the records before an offset make. */
    public record TopicContents(String topicId, long nextOffset, Map<String, KeptValue> values) {}

    private CompactedTopic(ClusterConfig cluster, TopicDescription topic) {
        partition = new TopicPartition(topic.name(), 0);
        contents = new TopicContents(topic.topicId().toString(), 0, Map.of());
        Map<String, Object> config = cluster.clientConfig(Map.of());
        config.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        // A repeated record does no harm here, and a plain producer still works after any failure.
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, false);
        config.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        // A person is waiting for the answer.
        config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, TIMEOUT.toMillis());
        config.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) TIMEOUT.toMillis());
        config.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, (int) TIMEOUT.toMillis());
        producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
        consumer = TopicReader.consumerOf(cluster);
        consumer.assign(List.of(partition));
    }

    /** Makes the topic if it is missing, and reads all of it. */
    public static CompactedTopic open(ClusterConfig cluster, TopicAdmin admin, String name) {
        TopicDescription description = admin.ensure(new NewTopic(name, Optional.of(1), Optional.empty())
                .configs(Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG,
                        TopicConfig.CLEANUP_POLICY_COMPACT,
                        // Or a value that was removed would stay in Kafka's files until the topic had a gigabyte.
                        TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG,
                        Long.toString(Duration.ofDays(1).toMillis()))));
        if (!admin.isCompacted(name).orElse(true)) {
            throw new ClusterException("the topic " + name + " is not compacted, so Kafka would delete what is in it");
        }
        CompactedTopic topic = new CompactedTopic(cluster, description);
        try {
            topic.read(FIRST_READ_TIMEOUT);
            return topic;
        } catch (RuntimeException e) {
            topic.close();
            throw e;
        }
    }

    /** As it was last read. */
    public TopicContents contents() {
        return contents;
    }

    /** With all that anyone has written so far. */
    public TopicContents read() {
        return read(TIMEOUT);
    }

    /** Returns once the cluster has it. */
    public void put(String key, byte[] value) {
        write(List.of(key), value);
    }

    /** Writes a tombstone for each. */
    public void remove(Collection<String> keys) {
        write(keys, null);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        consumer.wakeup();
        reading.lock();
        try {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        } finally {
            reading.unlock();
        }
    }

    private void write(Collection<String> keys, byte @Nullable [] value) {
        String failure = "cannot write to the topic " + partition.topic();
        try {
            for (Future<?> answer : keys.stream()
                    .map(key -> producer.send(
                            new ProducerRecord<>(partition.topic(), 0, key.getBytes(StandardCharsets.UTF_8), value)))
                    .toList()) {
                answer.get();
            }
        } catch (ExecutionException | KafkaException e) {
            throw ClusterException.of(failure, e);
        } catch (InterruptedException e) {
            throw Workers.interrupted();
        }
    }

    private TopicContents read(Duration timeout) {
        try {
            if (!reading.tryLock(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new TimeoutException("Kafka does not answer");
            }
            try {
                catchUp(timeout);
                return contents;
            } finally {
                reading.unlock();
            }
        } catch (KafkaException e) {
            throw ClusterException.of("cannot read the topic " + partition.topic(), e);
        } catch (InterruptedException e) {
            throw Workers.interrupted();
        }
    }

    private void catchUp(Duration timeout) {
        long end = consumer.endOffsets(Set.of(partition), timeout).getOrDefault(partition, 0L);
        if (end < contents.nextOffset()) {
            throw new KafkaException("it has lost records, or has been made anew; restart Hubdrift");
        }
        for (Deadline patience = Deadline.of(timeout); contents.nextOffset() < end; ) {
            if (!patience.hasTime()) {
                throw new TimeoutException("its records did not come in time");
            }
            apply(consumer.poll(POLL), timeout);
        }
    }

    private void apply(ConsumerRecords<byte[], byte[]> records, Duration timeout) {
        Map<String, KeptValue> values = new HashMap<>(contents.values());
        for (ConsumerRecord<byte[], byte[]> record : records) {
            String key = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
            if (record.value() == null) {
                values.remove(key);
            } else {
                values.put(key, new KeptValue(record.offset(), record.value()));
            }
        }
        contents = new TopicContents(
                contents.topicId(), consumer.position(partition, timeout), Collections.unmodifiableMap(values));
    }
}
