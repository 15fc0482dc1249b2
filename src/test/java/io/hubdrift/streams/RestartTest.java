package io.hubdrift.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Watermark;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.window.TimeSpan;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.Windows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test starts from a pipeline that was stopped in the middle of a window. */
class RestartTest {
    private static final EventScenario STORY = EventScenario.random(2, EventScenario.START_MS, 4, 500, 60);
    private static final int HALF = 1250;
    private static final List<Event> REST =
            STORY.events().subList(HALF, STORY.events().size());

    private final TestTopics traffic = new TestTopics(TestBroker.cluster(), 2);
    private final Admin admin = Admin.create(traffic.cluster().clientConfig(Map.of()));
    private final Path state = TestBroker.scratchFolder();

    @BeforeEach
    void stopMidWindow() {
        try (TestPipeline first = new TestPipeline(traffic).state(state).start()) {
            traffic.spread(STORY.events().subList(0, HALF));
            first.awaitRecords("used", HALF);
        }
    }

    @AfterEach
    void close() {
        admin.close();
        traffic.close();
    }

    @Test
    void otherWindowsAreRefusedAndTheSameGoOn() {
        assertThatThrownBy(() -> new TestPipeline(traffic).window("1h").start())
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("--window P1D", "PT1H", "--application-id");

        TimeSteps days = new TimeSteps(TimeSpan.parse("1d"), ZoneOffset.UTC, null);
        TimeSteps danish = new TimeSteps(days.length(), ZoneId.of("Europe/Copenhagen"), null);
        assertThatThrownBy(() -> new TestPipeline(traffic)
                        .windows(Windows.cumulative(days))
                        .start())
                .hasMessageContaining("Go on without --cumulative");
        assertThatThrownBy(() -> new TestPipeline(traffic)
                        .windows(Windows.sliding(danish, days.length(), days.length()))
                        .start())
                .hasMessageContaining("Go on with --zone UTC");

        assertFinishes(new TestPipeline(traffic).state(state));
    }

    /** Kafka Streams deletes the stores of an unclean stop file by file, and can be killed in the middle of that. */
    @ParameterizedTest
    @ValueSource(strings = {"CURRENT", "MANIFEST-.*", ".*[.]sst", "CURRENT|.*[.]log", "IDENTITY|OPTIONS-.*|.*[.]log"})
    void storesThatLackSomeFilesAreRebuilt(String names) throws IOException {
        try (Stream<Path> files = Files.walk(state)) {
            List<Path> lost = files.filter(file -> file.getFileName().toString().matches(names))
                    .toList();
            assertThat(lost).isNotEmpty();
            for (Path file : lost) {
                Files.delete(file);
            }
        }

        assertFinishes(new TestPipeline(traffic).state(state));
    }

    @Test
    void eventsAreNotCountedTwiceWhenTheGroupsOffsetsHaveExpired() throws Exception {
        String topic = traffic.topics().firstEdges();
        admin.deleteConsumerGroupOffsets(
                        traffic.name(), Set.of(new TopicPartition(topic, 0), new TopicPartition(topic, 1)))
                .all()
                .get();

        assertFinishes(new TestPipeline(traffic));
    }

    @Test
    void collectorsThatHaveLostTheirStateStopTheStreamInsteadOfBeingPassedOver() throws Exception {
        admin.deleteTopics(List.of(traffic.name() + "-journal-changelog")).all().get();
        traffic.spread(REST);
        TestPipeline second = new TestPipeline(traffic).start();
        try {
            assertThatThrownBy(() -> second.awaitRecords("used", REST.size()))
                    .hasMessageContainingAll("has forgotten what it sent", "--application-id");
        } finally {
            second.stop();
        }
    }

    @Test
    void partitionsAddedToTheInputAreTakenUp() throws Exception {
        admin.createPartitions(Map.of(traffic.topics().firstEdges(), NewPartitions.increaseTo(3)))
                .all()
                .get();
        traffic.watermark(STORY.endMs());
        try (TestPipeline second = new TestPipeline(traffic).state(state).start()) {
            second.awaitRecords("watermark", 2);
            try (KafkaProducer<byte[], byte[]> producer = traffic.transaction()) {
                REST.forEach(event -> producer.send(traffic.record(2, event)));
                producer.send(traffic.record(2, new Watermark(STORY.endMs())));
                producer.commitTransaction();
            }

            assertThat(traffic.awaitReports(STORY.reports().size())).isEqualTo(STORY.reports());
        }
        assertThat(traffic.rejected()).isEmpty();
    }

    /** Each stop comes in the middle of a backlog, when the collectors hold events that they have not sent. */
    @ParameterizedTest
    @ValueSource(strings = {"10485760", "0"})
    void eventsThatWereCollectedButNotSentOutliveAStop(String cacheBytes) {
        List<Event> all = new ArrayList<>(STORY.events().subList(0, HALF));
        List<Event> backlog = Collections.nCopies(
                3500, EventScenario.tie("a", "b", REST.get(0).timeMs()));
        all.addAll(backlog);
        traffic.spread(backlog);
        for (int stop = 0; stop < 2; stop++) {
            // A clock that takes a millisecond to read makes the backlog last.
            try (TestPipeline slow = new TestPipeline(traffic)
                    .kafka(Map.of("statestore.cache.max.bytes", cacheBytes, "max.poll.records", "20"))
                    .slowClock()
                    .start()) {
                slow.awaitRecords("used", 1);
            }
        }
        traffic.watermark(STORY.endMs());

        try (TestPipeline last = new TestPipeline(traffic).start()) {
            List<String> expected = new EventScenario(all, EventScenario.DAY_MS, STORY.endMs()).reports();
            assertThat(traffic.awaitReports(expected.size())).isEqualTo(expected);
        }
    }

    private void assertFinishes(TestPipeline instance) {
        try (TestPipeline second = instance.start()) {
            traffic.spread(REST);
            traffic.watermark(STORY.endMs());

            assertThat(traffic.awaitReports(STORY.reports().size())).isEqualTo(STORY.reports());
            assertThat(second.records("used")).isEqualTo(REST.size());
        }
        assertThat(traffic.rejected()).isEmpty();
    }
}
