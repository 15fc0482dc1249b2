package io.hubdrift.streams.collect;

import io.hubdrift.event.registry.SchemaCache;
import io.hubdrift.streams.task.ProcessorServices;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Gives Kafka Streams its clients. The main consumer can {@linkplain RestingConsumer rest} and wait for a schema, and
 * the producer {@linkplain QuietProducer skips empty commits}.
 */
public final class ClientSupplier implements KafkaClientSupplier {
    /** Kafka Streams makes its supplier by reflection, so what that needs travels among the consumer's settings. */
    private static final String SETTING = "hubdrift.main.consumer";

    private record ConsumerNeeds(ProcessorServices services, RestDetector rest) {}

    /** Puts it in a stream's settings, unless they name another supplier of clients. */
    public static void install(Properties properties, ProcessorServices services, EndOffsetPoller poller) {
        properties.putIfAbsent(StreamsConfig.DEFAULT_CLIENT_SUPPLIER_CONFIG, ClientSupplier.class.getName());
        properties.put(StreamsConfig.mainConsumerPrefix(SETTING), new ConsumerNeeds(services, poller.rest()));
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        ConsumerNeeds needs = (ConsumerNeeds) Objects.requireNonNull(config.get(SETTING));
        SchemaCache schemas = needs.services().schemas();
        return schemas == null
                ? new RestingConsumer(config, needs.services(), needs.rest())
                : new SchemaGate(config, needs.services(), needs.rest(), schemas);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new QuietProducer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }
}
