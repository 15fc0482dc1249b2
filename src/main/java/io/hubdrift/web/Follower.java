package io.hubdrift.web;

import io.hubdrift.client.Cluster;
import io.hubdrift.client.TopicReader;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the committed reports of all instances into a {@link History}, on a thread of its own. */
final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration RETRY = Duration.ofSeconds(5);

    /** More than any history holds, and few enough to read in a minute or two. */
    private static final long OFFSETS_BACK = 100_000;

    private final Cluster cluster;
    private final String topic;
    private final History history;
    private final Thread thread = new Thread(this::run, "hubdrift-page");

    /** Where each partition ended when it was first seen, until the reader gets there. */
    private final Map<TopicPartition, Long> backlog = new HashMap<>();

    private boolean hasPassedOver;
    private volatile boolean isLoading = true;
    private volatile @Nullable String problem;

    private Follower(Cluster cluster, String topic, History history) {
        this.cluster = cluster;
        this.topic = topic;
        this.history = history;
    }

    static Follower start(Cluster cluster, String topic, History history) {
        Follower follower = new Follower(cluster, topic, history);
        follower.thread.setDaemon(true);
        follower.thread.start();
        return follower;
    }

    /** Whether it has yet to read the reports that were there at the start. */
    boolean isLoading() {
        return isLoading;
    }

    /** Why the topic cannot be read, while that is so. */
    @Nullable
    String problem() {
        return problem;
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join(RETRY.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        Consumer<byte[], byte[]> consumer = TopicReader.consumerOf(cluster);
        try {
            while (true) {
                try {
                    read(consumer);
                    problem = null;
                } catch (InterruptException e) {
                    throw e;
                } catch (KafkaException e) {
                    if (problem == null) {
                        LOG.warn("The page cannot read {}: {}", topic, e.getMessage());
                    }
                    problem = "Cannot read " + topic + ": " + e.getMessage();
                    Thread.sleep(RETRY.toMillis());
                }
            }
        } catch (InterruptException | InterruptedException e) {
            Thread.interrupted(); // Or the consumer would refuse to close.
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void read(Consumer<byte[], byte[]> consumer) {
        takeUpPartitions(consumer);
        consumer.poll(POLL).forEach(this::add);
        backlog.entrySet().removeIf(end -> consumer.position(end.getKey()) >= end.getValue());
        isLoading = !backlog.isEmpty();
    }

    private void takeUpPartitions(Consumer<byte[], byte[]> consumer) {
        Set<TopicPartition> all = new HashSet<>(consumer.assignment());
        List<TopicPartition> added = consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .filter(partition -> !all.contains(partition))
                .toList();
        if (!added.isEmpty()) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(added);
            all.addAll(added);
            consumer.assign(all);
            // An offset that retention has removed falls back to the first.
            ends.forEach((partition, end) -> consumer.seek(partition, Math.max(0, end - OFFSETS_BACK)));
            backlog.putAll(ends);
        }
        if (all.isEmpty()) {
            throw new KafkaException("there is no such topic");
        }
    }

    private void add(ConsumerRecord<byte[], byte[]> record) {
        try {
            history.add(new HeldReport(record.value()));
        } catch (RuntimeException e) {
            // Anyone may write to a topic, and may do so often.
            if (!hasPassedOver) {
                LOG.warn(
                        "Offset {} of {}-{} is not a report that the page can show. It leaves out all such records.",
                        record.offset(),
                        topic,
                        record.partition());
            }
            hasPassedOver = true;
        }
    }
}
