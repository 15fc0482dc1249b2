package io.hubdrift.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.client.TopicNames;
import io.hubdrift.client.TopicReader;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.event.Watermark;
import io.hubdrift.event.json.MessageJsonWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The topics of one application, as a user's own producer and read_committed consumer see them. */
public final class TestTopics implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofSeconds(120);

    private static final AtomicInteger NEXT = new AtomicInteger();

    private final ClusterConfig cluster;
    private final String name;
    private final TopicNames topics;
    private final int partitions;
    private final KafkaProducer<byte[], byte[]> producer;
    private final List<Future<?>> inFlight = new ArrayList<>();
    private final List<ConsumerRecord<byte[], byte[]>> results = new ArrayList<>();
    private final TopicReader reader;

    public TestTopics(ClusterConfig cluster, int partitions) {
        this(cluster, "app" + NEXT.incrementAndGet(), partitions);
    }

    public TestTopics(ClusterConfig cluster, String name, int partitions) {
        this.cluster = cluster;
        this.partitions = partitions;
        this.name = name;
        topics = new TopicNames(List.of(name + ".edges"), name + ".hubs", name + ".alerts", name + ".rejected");
        try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
            admin.ensure(topics.firstEdges(), partitions, 8 << 20);
            admin.ensure(topics.hubs(), 2, 1 << 20);
            admin.ensure(topics.alerts(), 2, 1 << 20);
            admin.ensure(topics.rejected(), 1, 2 << 20);
        }
        producer = producer(Map.of());
        reader = new TopicReader(cluster, topics.hubs(), topics.alerts(), topics.rejected());
    }

    /** The topics of a service that was given no names. */
    public static TestTopics withDefaultNames(ClusterConfig cluster) {
        return new TestTopics(cluster, "hubdrift", 4);
    }

    public ClusterConfig cluster() {
        return cluster;
    }

    public String name() {
        return name;
    }

    public TopicNames topics() {
        return topics;
    }

    /** A producer that has begun a transaction. */
    public KafkaProducer<byte[], byte[]> transaction() {
        return transaction(Duration.ofMinutes(5));
    }

    public KafkaProducer<byte[], byte[]> transaction(Duration timeout) {
        KafkaProducer<byte[], byte[]> transactional =
                producer(Map.of("transactional.id", name + "-" + NEXT.incrementAndGet(), "transaction.timeout.ms", (int)
                        timeout.toMillis()));
        transactional.initTransactions();
        transactional.beginTransaction();
        return transactional;
    }

    public ProducerRecord<byte[], byte[]> record(int partition, Message message) {
        return new ProducerRecord<>(topics.firstEdges(), partition, null, MessageJsonWriter.write(message));
    }

    public void send(ProducerRecord<byte[], byte[]> record) {
        inFlight.add(producer.send(record));
    }

    /** Sends to one partition, and waits for the broker. */
    public void send(int partition, List<? extends Message> messages) {
        messages.forEach(message -> send(record(partition, message)));
        flush();
    }

    /** Sends to the partitions in turn, and waits for the broker. */
    public void spread(List<? extends Message> messages) {
        for (int i = 0; i < messages.size(); i++) {
            send(record(i % partitions, messages.get(i)));
        }
        flush();
    }

    /** Sends each event to the partition of its first member, as a keyed producer does, and waits for the broker. */
    public void bySender(List<Event> events) {
        events.forEach(event -> send(record(Math.floorMod(event.members().get(0).hashCode(), partitions), event)));
        flush();
    }

    public void watermark(long timeMs) {
        for (int partition = 0; partition < partitions; partition++) {
            send(record(partition, new Watermark(timeMs)));
        }
        flush();
    }

    public void flush() {
        producer.flush();
        try {
            for (Future<?> sent : inFlight) {
                sent.get();
            }
        } catch (Exception e) {
            throw new AssertionError("a record did not reach the broker", e);
        }
        inFlight.clear();
    }

    /** The reports so far: by graph, and within a graph as they came. */
    public List<String> reports() {
        return byGraph(topics.hubs());
    }

    public List<String> alerts() {
        return byGraph(topics.alerts());
    }

    private List<String> byGraph(String topic) {
        return recordsOf(topic).stream()
                .sorted(Comparator.comparing(record -> new String(record.key(), UTF_8)))
                .map(record -> new String(record.value(), UTF_8))
                .toList();
    }

    public List<String> awaitReports(int count) {
        return await().atMost(PATIENCE).pollInSameThread().until(this::reports, found -> found.size() >= count);
    }

    public List<ConsumerRecord<byte[], byte[]>> rejected() {
        return recordsOf(topics.rejected());
    }

    public List<ConsumerRecord<byte[], byte[]>> awaitRejected(int count) {
        return await().atMost(PATIENCE).pollInSameThread().until(this::rejected, found -> found.size() >= count);
    }

    public static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader("hubdrift." + name).value(), UTF_8);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        reader.close();
    }

    private List<ConsumerRecord<byte[], byte[]>> recordsOf(String topic) {
        results.addAll(reader.readToEnd());
        return results.stream().filter(record -> record.topic().equals(topic)).toList();
    }

    public KafkaProducer<byte[], byte[]> producer(Map<String, Object> extra) {
        Map<String, Object> config = cluster.clientConfig(extra);
        config.put("max.request.size", 8 << 20);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }
}
