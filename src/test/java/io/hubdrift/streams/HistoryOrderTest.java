package io.hubdrift.streams;

import static io.hubdrift.testing.EventScenario.DAY_MS;
import static io.hubdrift.testing.EventScenario.START_MS;
import static io.hubdrift.testing.EventScenario.tie;
import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.event.Event;
import io.hubdrift.testing.Disorder;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** History gives the reports of the same events in order, with no watermark to help. */
@Tag("slow")
class HistoryOrderTest {
    private static final EventScenario STORY = EventScenario.random(11, START_MS, 11, 300, 60);

    /** The last day stays open, as its end is hours away. */
    private static final List<String> CLOSED =
            new EventScenario(STORY.events(), DAY_MS, STORY.endMs() - DAY_MS).reports();

    private final TestTopics traffic = new TestTopics(TestBroker.cluster(), 4);

    @AfterEach
    void close() {
        traffic.close();
    }

    @ParameterizedTest
    @EnumSource
    void whenItLiesInTheTopicAtTheFirstStart(Disorder order) {
        traffic.bySender(order.apply(STORY.events(), DAY_MS, new Random(1)));

        try (TestPipeline instance =
                new TestPipeline(traffic).grace("1h").idleTimeout("1s").start()) {
            assertNothingIsLost(instance);
        }
    }

    @ParameterizedTest
    @EnumSource
    void whenItIsPouredIntoAnIdleApplication(Disorder order) throws InterruptedException {
        List<Event> events = order.apply(STORY.events(), DAY_MS, new Random(2));
        try (TestPipeline instance =
                new TestPipeline(traffic).grace("1h").idleTimeout("500ms").start()) {
            instance.awaitRunning();
            for (int from = 0; from < events.size(); from += 300) {
                traffic.bySender(events.subList(from, from + 300));
                Thread.sleep(800);
            }

            assertNothingIsLost(instance);
        }
    }

    /** One step has more buffered events than fit in a chunk. */
    @Test
    void whenTheServiceIsStoppedWhileItsEventsAreBuffered() {
        EventScenario story = EventScenario.random(12, START_MS, 40, 60, 30);
        List<Event> all = new ArrayList<>(story.events());
        all.addAll(Collections.nCopies(3000, tie("a".repeat(500), "b", START_MS + 3 * DAY_MS)));
        Collections.shuffle(all, new Random(3));
        try (TestPipeline first = new TestPipeline(traffic).start()) {
            traffic.send(0, all.subList(0, 4000));
            first.awaitRecords("used", 4000);
        }
        try (TestPipeline withoutItsStores = new TestPipeline(traffic).start()) {
            traffic.send(0, all.subList(4000, all.size()));
            traffic.watermark(story.endMs());

            List<String> expected = new EventScenario(all, DAY_MS, story.endMs()).reports();
            assertThat(traffic.awaitReports(expected.size())).isEqualTo(expected);
        }
    }

    @Test
    void aPacedFeedInOrderGetsItsReportsWhileItFlows() throws InterruptedException {
        try (TestPipeline instance = new TestPipeline(traffic).start()) {
            instance.awaitRunning();
            int sent = 0;
            for (; traffic.reports().isEmpty(); sent++) {
                traffic.send(sent % 4, List.of(tie("a", "b" + sent % 7, START_MS + sent * DAY_MS / 50)));
                Thread.sleep(10);
                assertThat(sent).as("events without a report").isLessThan(6000);
            }

            instance.awaitRecords("used", sent);
        }
    }

    /** Each run of outliers is on one partition, and a silence of several idle timeouts follows all but the third. */
    @Test
    void outliersAtTheHeadInTheMiddleAndAtTheTailMakeNothingLate() throws InterruptedException {
        long farMs = Instant.parse("2020-06-01T09:00:00Z").toEpochMilli();
        List<Event> all = new ArrayList<>(STORY.events());
        long[] times = {farMs, START_MS + 28 * DAY_MS, farMs, farMs};
        int[] counts = {2, 2, 8, 10};
        try (TestPipeline instance =
                new TestPipeline(traffic).grace("1h").idleTimeout("500ms").start()) {
            instance.awaitRunning();
            for (int run = 0; run < 4; run++) {
                List<Event> outliers = Collections.nCopies(counts[run], tie("stray", "ahead", times[run]));
                all.addAll(outliers);
                traffic.send(run, outliers);
                Thread.sleep(run == 2 ? 0 : 7000);
                traffic.spread(STORY.events().subList(run * 675, (run + 1) * 675));
            }
            traffic.watermark(farMs + DAY_MS);

            List<String> expected = new EventScenario(all, DAY_MS, farMs + DAY_MS).reports();
            assertThat(traffic.awaitReports(expected.size())).isEqualTo(expected);
            assertThat(traffic.rejected()).isEmpty();
        }
    }

    private void assertNothingIsLost(TestPipeline instance) {
        assertThat(traffic.awaitReports(CLOSED.size())).isEqualTo(CLOSED);
        assertThat(traffic.rejected()).isEmpty();
        assertThat(instance.records("used")).isEqualTo(STORY.events().size());
    }
}
