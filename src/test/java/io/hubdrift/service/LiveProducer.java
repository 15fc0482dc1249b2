package io.hubdrift.service;

import static io.hubdrift.testing.EventScenario.tie;
import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.event.Event;
import io.hubdrift.testing.TestTopics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;

/** Sends ten events a second, in order and stamped with the wall clock. It buffers while the broker is away. */
final class LiveProducer implements AutoCloseable {
    private final List<Event> sent = new CopyOnWriteArrayList<>();
    private final List<Future<?>> answers = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final KafkaProducer<byte[], byte[]> producer;

    /** After an outage it tries again only every so many milliseconds. */
    LiveProducer(TestTopics traffic, long seed, int backOffMs) {
        Random random = new Random(seed);
        producer = traffic.producer(Map.of(
                "delivery.timeout.ms",
                600_000,
                "metadata.recovery.strategy",
                "none", // Or it would forget the topic, and block instead of buffering.
                "reconnect.backoff.ms",
                backOffMs,
                "reconnect.backoff.max.ms",
                backOffMs));
        producer.partitionsFor(traffic.topics().firstEdges());
        timer.scheduleAtFixedRate(
                () -> {
                    Event event = tie("a" + random.nextInt(9), "b" + random.nextInt(9), System.currentTimeMillis());
                    sent.add(event);
                    answers.add(producer.send(traffic.record(sent.size() % 4, event)));
                },
                0,
                100,
                TimeUnit.MILLISECONDS);
    }

    /** Stops, and gives every event once the broker has them all. */
    List<Event> finish() throws InterruptedException, ExecutionException {
        timer.shutdown();
        assertThat(timer.awaitTermination(2, TimeUnit.MINUTES)).isTrue();
        for (Future<?> answer : answers) {
            answer.get();
        }
        return sent;
    }

    @Override
    public void close() {
        timer.shutdownNow();
        producer.close(Duration.ZERO);
    }
}
