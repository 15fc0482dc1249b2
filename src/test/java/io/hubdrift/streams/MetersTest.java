package io.hubdrift.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MetersTest {
    private static final EventScenario STORY = EventScenario.random(10, EventScenario.START_MS, 4, 300, 40);

    private final TestTopics traffic = new TestTopics(TestBroker.cluster(), 2);

    @AfterEach
    void close() {
        traffic.close();
    }

    @Test
    void theSeriesOfAGraphMoveWithItsTaskWithoutWaitingForAWindow() {
        traffic.spread(STORY.events());
        traffic.watermark(STORY.endMs());
        try (TestPipeline first = new TestPipeline(traffic).start()) {
            traffic.awaitReports(12);
            List<Double> scores = first.gauges("hub.score");
            assertThat(scores).hasSize(3 * 3 * 5);

            try (TestPipeline second = new TestPipeline(traffic).start()) {
                soon(() -> {
                    assertThat(first.gauges("pending.windows")).hasSize(1);
                    assertThat(second.gauges("pending.windows")).hasSize(1);
                    assertThat(Stream.concat(first.gauges("hub.score").stream(), second.gauges("hub.score").stream()))
                            .containsExactlyInAnyOrderElementsOf(scores);
                });
                first.stop();

                assertThat(first.gauges("hub.score")).isEmpty();
                soon(() -> assertThat(second.gauges("hub.score")).containsExactlyInAnyOrderElementsOf(scores));
            }
        }
    }

    @Test
    void windowsThatWaitForARankingArePending() {
        CompletableFuture<Void> release = new CompletableFuture<>();
        traffic.spread(STORY.events());
        traffic.watermark(STORY.endMs());
        try (TestPipeline instance = new TestPipeline(traffic)
                .ranker((subject, before, after, alerter, scores, threads) -> {
                    release.join();
                    return TestPipeline.DEFAULT_RANKER.rank(subject, before, after, alerter, scores, threads);
                })
                .start()) {
            soon(() -> assertThat(sum(instance, "pending.windows")).isEqualTo(12));
            assertThat(instance.gauges("watermark.timestamp.seconds")).containsOnly(STORY.endMs() / 1e3);

            release.complete(null);
            soon(() -> assertThat(sum(instance, "pending.windows")).isZero());
            assertThat(sum(instance, "consumer.lag.records")).isLessThan(20);
        }
    }

    @Test
    void aHungStreamThreadIsNeitherLiveNorReadyAndItsLagShows() {
        AtomicReference<CompletableFuture<Void>> hold = new AtomicReference<>(CompletableFuture.completedFuture(null));
        InstantSource clock = () -> {
            hold.get().join();
            return Instant.now();
        };
        traffic.spread(
                EventScenario.random(1, EventScenario.START_MS, 4, 5000, 40).events());
        try (TestPipeline instance = new TestPipeline(traffic)
                .kafka(Map.of(
                        "max.poll.interval.ms", "3000",
                        "session.timeout.ms", "3000",
                        "max.poll.records", "1"))
                .clock(clock.withZone(ZoneOffset.UTC))
                .start()) {
            instance.awaitRecords("used", 1);
            traffic.spread(EventScenario.random(1, EventScenario.START_MS + 4 * EventScenario.DAY_MS, 4, 5000, 40)
                    .events());
            soon(() -> assertThat(sum(instance, "consumer.lag.records")).isBetween(1000.0, 40_000.0));

            hold.set(new CompletableFuture<>());
            try {
                soon(() -> assertThat(instance.isHung()).isTrue());
                assertThat(instance.gauges("ready")).containsExactly(0.0);
            } finally {
                hold.get().complete(null);
            }
            soon(() -> assertThat(instance.isHung()).isFalse());
            instance.stop();
        }
    }

    private static double sum(TestPipeline instance, String name) {
        return instance.gauges(name).stream().mapToDouble(Double::doubleValue).sum();
    }

    private static void soon(ThrowingRunnable check) {
        await().atMost(TestTopics.PATIENCE).untilAsserted(check);
    }
}
