package io.hubdrift.streams.collect;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each test overwrites the group's offset behind the producer's back, and so sees whether it commits again. */
class QuietProducerTest {
    private static final long MARK = 99;

    private final TestTopics topics = new TestTopics(TestBroker.cluster(), 1);
    private final TopicPartition partition = new TopicPartition(topics.topics().firstEdges(), 0);
    private final KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(
            topics.cluster().clientConfig(Map.of("group.id", topics.name(), "enable.auto.commit", false)),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    private final ConsumerGroupMetadata group = consumer.groupMetadata();
    private final QuietProducer producer =
            new QuietProducer(topics.cluster().clientConfig(Map.of("transactional.id", topics.name())));

    @BeforeEach
    void commitOnceAndOverwriteIt() {
        producer.initTransactions();
        begin(1);
        producer.commitTransaction();
        assertThat(committed()).isEqualTo(1);
        consumer.commitSync(Map.of(partition, new OffsetAndMetadata(MARK)));
    }

    @AfterEach
    void close() {
        producer.close();
        consumer.close();
        topics.close();
    }

    @Test
    void theSameOffsetsAreNotCommittedAgain() {
        begin(1);
        producer.commitTransaction();

        assertThat(committed()).isEqualTo(MARK);
    }

    @Test
    void aTransactionWithRecordsHasItsOffsetsThoughTheyAreTheSame() {
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(partition.topic(), new byte[1]));
        producer.sendOffsetsToTransaction(Map.of(partition, new OffsetAndMetadata(1)), group);
        producer.commitTransaction();

        assertThat(committed()).isEqualTo(1);
    }

    @Test
    void offsetsThatWereAbortedAreSentAgain() {
        begin(2);
        producer.abortTransaction();
        begin(2);
        producer.commitTransaction();

        assertThat(committed()).isEqualTo(2);
    }

    private void begin(long offset) {
        producer.beginTransaction();
        producer.sendOffsetsToTransaction(Map.of(partition, new OffsetAndMetadata(offset)), group);
    }

    private long committed() {
        return consumer.committed(Set.of(partition)).get(partition).offset();
    }
}
