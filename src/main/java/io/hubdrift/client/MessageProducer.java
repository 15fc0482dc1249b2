package io.hubdrift.client;

import io.hubdrift.event.json.SerializedMessage;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends messages to the input topic. Events go to the partitions in turn, so that event time advances on all alike; a
 * watermark goes to every one. Records carry the wall clock, as an old timestamp would get them deleted at once.
 */
public final class MessageProducer implements AutoCloseable {
    private static final List<Header> STANDARD = List.of(new RecordHeader(SerializedMessage.HEADER, new byte[0]));

    private final Producer<byte[], byte[]> producer;
    private final ClusterConfig cluster;
    private final String topic;
    private final int partitions;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private final AtomicLong acknowledged = new AtomicLong();
    private int nextPartition;

    /** Starts each key, where the topic needs them. They all differ, or compaction would delete events. */
    private final @Nullable String keyPrefix;

    private long sent;

    public MessageProducer(ClusterConfig cluster, String topic, int partitions, boolean needsKeys) {
        keyPrefix = needsKeys ? "hubdrift-" + Uuid.randomUuid() + "-" : null;
        this.cluster = cluster;
        this.topic = topic;
        this.partitions = partitions;
        producer = new KafkaProducer<>(
                cluster.clientConfig(
                        Map.of(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10, ProducerConfig.LINGER_MS_CONFIG, 20)),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /** Makes the topic if it is missing, with so many partitions and room for such records. */
    public static MessageProducer to(ClusterConfig cluster, String topic, int partitions, int recordBytes) {
        try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
            return new MessageProducer(
                    cluster,
                    topic,
                    admin.ensure(topic, partitions, recordBytes + TopicAdmin.DEFAULT_MESSAGE_BYTES)
                            .partitions()
                            .size(),
                    admin.isCompacted(topic).orElse(true));
        }
    }

    public void send(SerializedMessage message) {
        throwIfFailed();
        byte[] json = message.json();
        if (message.isWatermark()) {
            flush(); // A watermark must not close a window whose events failed to arrive.
            for (int partition = 0; partition < partitions; partition++) {
                send(partition, json);
            }
        } else {
            send(nextPartition, json);
            nextPartition = (nextPartition + 1) % partitions;
        }
    }

    /** Returns once the broker has all of the messages. */
    public void flush() {
        producer.flush();
        throwIfFailed();
    }

    @Override
    public String toString() {
        return topic + " at " + cluster;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    private void send(int partition, byte[] json) {
        byte[] key = keyPrefix == null ? null : (keyPrefix + sent++).getBytes(StandardCharsets.UTF_8);
        producer.send(new ProducerRecord<>(topic, partition, null, key, json, STANDARD), (metadata, e) -> {
            if (e == null) {
                acknowledged.incrementAndGet();
            } else {
                failure.compareAndSet(null, e);
            }
        });
    }

    private void throwIfFailed() {
        Exception e = failure.get();
        if (e != null) {
            throw ClusterException.of("sending to " + topic + " failed after " + acknowledged + " records", e);
        }
    }
}
