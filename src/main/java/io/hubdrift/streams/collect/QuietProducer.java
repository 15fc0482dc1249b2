package io.hubdrift.streams.collect;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * The stream's producer, which leaves out a transaction that would change nothing. Kafka Streams commits after every
 * punctuation, and so would write the same offsets twice a second for ever. Kafka's client sends no request for a
 * transaction that has neither records nor offsets.
 */
final class QuietProducer extends KafkaProducer<byte[], byte[]> {
    private final Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>();
    private final Map<TopicPartition, OffsetAndMetadata> inTransaction = new HashMap<>();
    private int generation;
    private volatile boolean hasRecords;

    QuietProducer(Map<String, Object> config) {
        super(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public void beginTransaction() {
        super.beginTransaction();
        inTransaction.clear();
        hasRecords = false;
    }

    @Override
    public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback callback) {
        hasRecords = true;
        return super.send(record, callback);
    }

    /** A transaction with records always gets its offsets, as that is how Kafka fences a task that was replaced. */
    @Override
    public void sendOffsetsToTransaction(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        if (group.generationId() != generation) {
            generation = group.generationId();
            committed.clear(); // Another member may have committed since.
        }
        if (hasRecords || !committed.entrySet().containsAll(offsets.entrySet())) {
            committed.keySet().removeAll(offsets.keySet());
            super.sendOffsetsToTransaction(offsets, group);
            inTransaction.putAll(offsets);
        }
    }

    @Override
    public void commitTransaction() {
        super.commitTransaction();
        committed.putAll(inTransaction);
    }
}
