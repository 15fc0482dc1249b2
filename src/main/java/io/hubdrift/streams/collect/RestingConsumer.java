package io.hubdrift.streams.collect;

import io.hubdrift.streams.task.ProcessorServices;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * The stream's main consumer, which waits longer for records while the application is {@linkplain RestDetector at
 * rest}. Kafka Streams would go round its loop fifty times a second. A record still ends the wait at once.
 */
class RestingConsumer extends KafkaConsumer<byte[], byte[]> {
    private static final Duration RESTING_POLL = Duration.ofMillis(250);

    private final ProcessorServices services;
    private final RestDetector rest;

    RestingConsumer(Map<String, Object> config, ProcessorServices services, RestDetector rest) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.services = services;
        this.rest = rest;
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        if (timeout.isZero() || !rest.isAtRest(services.clock().millis())) {
            return super.poll(timeout);
        }
        ConsumerRecords<byte[], byte[]> records = super.poll(Collections.max(List.of(timeout, RESTING_POLL)));
        if (records.partitions().stream()
                .anyMatch(each -> services.layout().inputs().containsKey(each.topic()))) {
            rest.wake(services.clock().millis());
        }
        return records;
    }
}
