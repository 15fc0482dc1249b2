package io.hubdrift.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hubdrift.alert.AlertSettings;
import io.hubdrift.assemble.WindowRanker;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.client.TopicNames;
import io.hubdrift.client.TopicReader;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.registry.RegistrySettings;
import io.hubdrift.people.People;
import io.hubdrift.rank.RankSettings;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.report.ReportDetail;
import io.hubdrift.report.Reporter;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.report.scores.HistoryLimits;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.testing.TestRegistry;
import io.hubdrift.window.TimeSpan;
import io.hubdrift.window.Windows;
import io.hubdrift.window.watermark.EventTimeSettings;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The input of the benchmarks: pair events among 2,000 nodes, in time order over four partitions, by the hour. */
final class Workload implements AutoCloseable {
    static final int PARTITIONS = 4;
    static final Reporter REPORTER = new Reporter(
            new RankSettings(0.75, Distance.HOPS, Runtime.getRuntime().availableProcessors()), 20);

    /** Builds both snapshots and counts the change, but does not rank: a first window has no hubs. */
    static final WindowRanker NO_RANKING = (subject, before, after, alerter, scores, threads) -> new Reporter(
                    REPORTER.scoring(), new ReportDetail(20, 5, false, 0))
            .result(
                    new Reporter.ReportSubject(subject.graph(), subject.baseline(), subject.window(), true),
                    before,
                    after,
                    alerter,
                    scores,
                    done -> {});

    static final WindowRanker RANKING = WindowRanker.of(REPORTER);

    private static final long HOUR_MS = 3_600_000;
    private static final long NOW_MS = System.currentTimeMillis() / HOUR_MS * HOUR_MS;
    private static final int NODES = 2000;

    private final ClusterConfig cluster;
    private final String topic;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Random random = new Random(1);
    private final int partitions;
    private RegistrySettings registry;
    private long hourMs;
    private EventFormat format = EventFormat.DEFAULT;
    private boolean hasIds;
    private int leavingEachHour;
    private int firstNode;

    /** The last of so many hours ends before now. */
    Workload(ClusterConfig cluster, String topic, int hours) {
        this(cluster, topic, hours, PARTITIONS);
    }

    Workload(ClusterConfig cluster, String topic, int hours, int partitions) {
        this.partitions = partitions;
        this.cluster = cluster;
        this.topic = topic;
        hourMs = NOW_MS - hours * HOUR_MS;
        try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
            admin.ensure(topic, partitions, 1 << 20);
        }
        producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of("batch.size", 1 << 18, "linger.ms", 50)),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /** From now on, sends Avro of a {@link TestRegistry} in place of JSON. */
    Workload inAvro(RegistrySettings schemas) {
        registry = schemas;
        return this;
    }

    /** From now on, gives each event an id as long as a UUID. */
    Workload withIds() {
        hasIds = true;
        return this;
    }

    /** From now on, so many nodes leave for good each hour, and as many new ones come. */
    Workload withTurnover(int nodes) {
        leavingEachHour = nodes;
        return this;
    }

    /** Reads its events with this directory. */
    Workload knowing(People people) {
        format = format.with(people);
        return this;
    }

    String topic() {
        return topic;
    }

    /** Sends the next hour. Its records carry their event time if asked, which a windowed count goes by. */
    void sendHour(int events, boolean isStamped) {
        for (int i = 0; i < events; i++) {
            long timeMs = hourMs + i * HOUR_MS / events;
            producer.send(new ProducerRecord<>(
                    topic, i % partitions, isStamped ? timeMs : null, null, event(random, timeMs)));
        }
        hourMs += HOUR_MS;
        firstNode += leavingEachHour;
    }

    /** Sends so many hours at once, the same events whether in time order or shuffled. */
    void sendHours(int hours, int events, boolean isShuffled) {
        int[] order = IntStream.range(0, events).toArray();
        if (isShuffled) {
            IntArrays.shuffle(order, random);
        }
        for (int i = 0; i < events; i++) {
            long timeMs = hourMs + (long) (order[i] * ((double) hours * HOUR_MS / events));
            producer.send(
                    new ProducerRecord<>(topic, i % partitions, null, event(new SplittableRandom(order[i]), timeMs)));
        }
        hourMs += hours * HOUR_MS;
    }

    /** Sends events that happen now. */
    void sendAtOnce(int events) {
        for (int i = 0; i < events; i++) {
            producer.send(new ProducerRecord<>(topic, i % partitions, null, event(random, System.currentTimeMillis())));
        }
    }

    private byte[] event(RandomGenerator draws, long timeMs) {
        int place = (int) (NODES * Math.pow(draws.nextDouble(), 2));
        int source = firstNode + place;
        int target = firstNode + (place + 1 + draws.nextInt(NODES - 1)) % NODES;
        if (registry != null) {
            return TestRegistry.avro("user" + source, "user" + target, timeMs);
        }
        return ("{\"source\":\"user" + source + "\",\"target\":\"user" + target + "\",\"timestamp\":" + timeMs
                        + (hasIds ? ",\"eventId\":\"" + new UUID(draws.nextLong(), draws.nextLong()) + "\"}" : "}"))
                .getBytes(UTF_8);
    }

    /** Closes the hours sent so far, and returns once the broker has it all. */
    void closeHours() {
        for (int partition = 0; partition < partitions; partition++) {
            producer.send(
                    new ProducerRecord<>(topic, partition, null, ("{\"watermark\":" + hourMs + "}").getBytes(UTF_8)));
        }
        producer.flush();
    }

    PipelineSettings settings(String application) {
        return settings(application, AlertSettings.DEFAULT);
    }

    PipelineSettings settings(String application, AlertSettings alerts) {
        EventTimeSettings timeSettings = new EventTimeSettings(
                Windows.tumbling(TimeSpan.parse("1h")), Duration.ofMinutes(1), Duration.ofDays(1));
        TopicNames topics = new TopicNames(
                List.of(topic), application + ".hubs", application + ".alerts", application + ".rejected");
        return new PipelineSettings(
                application,
                topics,
                PARTITIONS,
                timeSettings,
                format,
                Integer.MAX_VALUE,
                REPORTER,
                alerts,
                PipelineSettings.defaultAssemblers(partitions),
                registry,
                HistoryLimits.NONE);
    }

    TopicReader reports(String application) {
        return new TopicReader(cluster, application + ".hubs");
    }

    /** Waits for so many reports, and checks that they account for so many events. Gives their hashes. */
    static List<Integer> awaitReports(Pipeline pipeline, TopicReader reports, int count, long events) {
        List<Integer> hashes = new ArrayList<>();
        long reported = 0;
        for (int seen = 0; seen < count; pipeline.keepAlive()) {
            for (var record : reports.poll()) {
                reported += ReportJson.read(record.value()).window().events();
                hashes.add(Arrays.hashCode(record.value()));
                seen++;
            }
        }
        if (reported != events) {
            throw new AssertionError("the reports have " + reported + " events, not " + events);
        }
        return hashes;
    }

    @Override
    public void close() {
        producer.close();
    }
}
