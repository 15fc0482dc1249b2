package io.hubdrift.streams.erase;

import io.hubdrift.base.MemoryBudget;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.ClusterException;
import io.hubdrift.client.TopicReader;
import io.hubdrift.store.ByteStore;
import io.hubdrift.store.SpillingStore;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * The latest values of one partition of a changelog, as a store to change. Saving it writes them all again at the end
 * of the partition, after which the earlier records are needed no more.
 */
final class ChangelogCopy implements ByteStore, AutoCloseable {
    private static final byte[] LAST_KEY = {(byte) 0xff};

    private final ClusterConfig cluster;
    private final TopicPartition partition;
    private final SpillingStore values;
    private final List<byte[]> deleted = new ArrayList<>();

    ChangelogCopy(ClusterConfig cluster, TopicPartition partition) {
        this.cluster = cluster;
        this.partition = partition;
        values = new SpillingStore(
                Path.of(System.getProperty("java.io.tmpdir"), "hubdrift-" + UUID.randomUUID()),
                MemoryBudget.OF_THIS_PROCESS.replayStoreBytes());
        try (TopicReader reader = new TopicReader(cluster, partition)) {
            reader.readToEnd(record -> values.put(record.key(), record.value()));
        } catch (RuntimeException e) {
            values.close();
            throw e;
        }
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        return values.get(key);
    }

    @Override
    public void put(byte[] key, byte @Nullable [] value) {
        values.put(key, value);
        if (value == null) {
            deleted.add(key);
        }
    }

    @Override
    public void scan(byte[] from, byte[] to, BiPredicate<byte[], byte[]> visitor) {
        values.scan(from, to, visitor);
    }

    /** Changes every value. */
    void replaceAll(UnaryOperator<byte[]> change) {
        List<byte[]> keys = new ArrayList<>();
        scan(new byte[0], LAST_KEY, (key, value) -> keys.add(key));
        keys.forEach(key -> put(key, change.apply(Objects.requireNonNull(get(key)))));
    }

    /** Writes the deletions, and then every value in the order of the keys. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    void save(int maxRecordBytes) {
        Map<String, Object> config =
                cluster.clientConfig(Map.of(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, maxRecordBytes));
        config.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
        try (Producer<byte[], byte[]> producer =
                new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
            BiConsumer<byte[], byte @Nullable []> send = (key, value) -> producer.send(
                    new ProducerRecord<>(partition.topic(), partition.partition(), key, value),
                    (metadata, e) -> failure.compareAndSet(null, e));
            deleted.forEach(key -> send.accept(key, null));
            scan(new byte[0], LAST_KEY, (key, value) -> {
                send.accept(key, value);
                return failure.get() == null;
            });
        }
        Exception e = failure.get();
        if (e != null) {
            throw ClusterException.of("cannot write to " + partition.topic(), e);
        }
    }

    @Override
    public void close() {
        values.close();
    }
}
