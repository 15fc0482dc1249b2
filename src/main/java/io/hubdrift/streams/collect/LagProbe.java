package io.hubdrift.streams.collect;

import io.hubdrift.client.Cluster;
import io.hubdrift.client.TopicReader;
import io.hubdrift.streams.task.DaemonThreads;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Asks the broker, off the stream threads, whether a partition has anything left to read. The stream's own consumer
 * cannot tell: cut off from the broker, it goes on reporting the lag that it last saw.
 *
 * <p>Offsets alone do not tell either. Transaction markers and aborted records take up offsets and are never delivered,
 * so the probe reads ahead to see whether a real record is waiting. One in a transaction that is still open counts.
 */
public final class LagProbe implements AutoCloseable {
    /** Stands for the position of a task that has read nothing since it started. */
    static final long UNKNOWN = -1;

    private static final int POLLS = 5;
    private static final Duration POLL = Duration.ofMillis(100);

    private final String group;
    private final Clock clock;
    private final Admin admin;
    private final Consumer<byte[], byte[]> consumer;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(new DaemonThreads("hubdrift-lag"));

    /**
     * What the probe found.
     *
     * @param endOffset every record written before {@code atMs} lies below it
     * @param clearOffset no record is left to read below it
     */
    record Sample(long atMs, long endOffset, long clearOffset) {}

    public LagProbe(Cluster cluster, String group, Clock clock) {
        this.group = group;
        this.clock = clock;
        admin = Admin.create(cluster.clientConfig(Map.of()));
        consumer = TopicReader.consumerOf(cluster);
    }

    /** Probes a partition whose task will next read this offset. */
    CompletableFuture<Sample> sample(TopicPartition partition, long position) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        long atMs = clock.millis();
                        long end = admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                                .partitionResult(partition)
                                .get()
                                .offset();
                        long from = position == UNKNOWN ? committed(partition) : position;
                        return new Sample(atMs, end, from >= end ? from : skipUndelivered(partition, from, end));
                    } catch (ExecutionException | InterruptedException e) {
                        throw new CompletionException(e);
                    }
                },
                thread);
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        consumer.wakeup();
        thread.execute(() -> consumer.close(CloseOptions.timeout(Duration.ZERO)));
        thread.shutdown();
    }

    private long committed(TopicPartition partition) throws ExecutionException, InterruptedException {
        OffsetAndMetadata committed = admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get()
                .get(partition);
        return committed == null ? 0 : committed.offset();
    }

    private long skipUndelivered(TopicPartition partition, long from, long end) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        for (int poll = 0; poll < POLLS && consumer.position(partition) < end; poll++) {
            ConsumerRecords<byte[], byte[]> waiting = consumer.poll(POLL);
            if (!waiting.isEmpty()) {
                return waiting.iterator().next().offset();
            }
        }
        return consumer.position(partition);
    }
}
