package io.hubdrift.web.api;

import io.hubdrift.client.TopicTail;
import java.time.Duration;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the committed reports of all the application's instances into a {@link ReportCache}, on a thread of its own.
 */
public final class ReportConsumer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ReportConsumer.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration RETRY = Duration.ofSeconds(5);

    /** More than any history holds, and few enough to read in a minute or two. */
    private static final long OFFSETS_BACK = 100_000;

    private final ReportSource source;
    private final ReportCache cache;
    private final Thread thread = new Thread(this::run, "hubdrift-page");

    private boolean hasPassedOver;
    private volatile boolean isLoading = true;
    private volatile @Nullable String problem;

    private ReportConsumer(ReportSource source, ReportCache cache) {
        this.source = source;
        this.cache = cache;
    }

    public static ReportConsumer start(ReportSource source, ReportCache cache) {
        ReportConsumer consumer = new ReportConsumer(source, cache);
        consumer.thread.setDaemon(true);
        consumer.thread.start();
        return consumer;
    }

    /** Whether it has yet to read the reports that were there at the start. */
    public boolean isLoading() {
        return isLoading;
    }

    /** Why the topic cannot be read, while that is so. */
    public @Nullable String problem() {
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
        try (TopicTail tail = new TopicTail(source.cluster(), source.topic(), OFFSETS_BACK)) {
            while (true) {
                try {
                    tail.poll(tail.isLoading() ? POLL.dividedBy(10) : POLL).forEach(this::add);
                    isLoading = tail.isLoading();
                    problem = null;
                } catch (InterruptException e) {
                    throw e;
                } catch (KafkaException e) {
                    if (problem == null) {
                        LOG.warn("The page cannot read {}: {}", source.topic(), e.getMessage());
                    }
                    problem = "Cannot read " + source.topic() + ": " + e.getMessage();
                    Thread.sleep(RETRY.toMillis());
                }
            }
        } catch (InterruptException | InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void add(ConsumerRecord<byte[], byte[]> record) {
        try {
            source.ownReport(record.headers(), record.value()).ifPresent(cache::add);
        } catch (RuntimeException e) {
            // Anyone may write to a topic, and may do so often.
            if (!hasPassedOver) {
                LOG.warn(
                        "Offset {} of {}-{} is not a report that the page can show. It leaves out all such records.",
                        record.offset(),
                        record.topic(),
                        record.partition());
            }
            hasPassedOver = true;
        }
    }
}
