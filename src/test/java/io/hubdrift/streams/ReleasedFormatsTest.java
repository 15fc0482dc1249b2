package io.hubdrift.streams;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.hubdrift.alert.AlertSettings;
import io.hubdrift.base.BadInputException;
import io.hubdrift.base.TieKind;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.EmbeddedBroker;
import io.hubdrift.client.TopicReader;
import io.hubdrift.event.Event;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.history.read.WindowFilter;
import io.hubdrift.people.People;
import io.hubdrift.people.Privacy;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.StoredFormat;
import io.hubdrift.streams.monitor.HistorySource;
import io.hubdrift.streams.monitor.HistoryWriter;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.TestTopics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds today's code against the bytes that a release wrote. */
class ReleasedFormatsTest {
    private static final Path FIRST = Path.of("src/test/resources/released/data-1.zip");

    @ParameterizedTest
    @CsvSource({
        "data-1.zip, state",
        "data-1.zip, lost-state",
        "data-2.zip, state",
        "data-2.zip, lost-state",
        "data-3.zip, state",
        "data-3.zip, lost-state"
    })
    void aReleasedDataDirectoryGoesOnMidWindowFromRocksDbOrFromItsChangelogs(String zip, String state)
            throws IOException {
        Path data = ReleasedFixture.unpack(FIRST.resolveSibling(zip));
        List<Event> events = ReleasedFixture.events();
        try (EmbeddedBroker broker = ReleasedFixture.brokerOn(data)) {
            ClusterConfig cluster = new ClusterConfig(broker.bootstrapServers(), Map.of());
            for (ReleasedFixture fixture : ReleasedFixture.values()) {
                try (TestTopics traffic = fixture.traffic(cluster)) {
                    assertHasEveryFormat(traffic, fixture);
                    List<String> earlier = traffic.reports();
                    assertThat(earlier).hasSize(2 * ReleasedFixture.DAYS_REPORTED);
                    traffic.spread(events.subList(ReleasedFixture.EVENTS_SENT, events.size()));
                    traffic.watermark(EventScenario.START_MS + ReleasedFixture.DAYS * EventScenario.DAY_MS);

                    try (TestPipeline instance =
                            fixture.instance(traffic, data.resolve(state)).start()) {
                        instance.awaitRecords("watermark", 2);
                        List<String> all = traffic.awaitReports(2 * ReleasedFixture.DAYS);

                        assertThat(all).hasSize(2 * ReleasedFixture.DAYS).containsAll(earlier);
                        assertThat(later(all))
                                .isEqualTo(later(fixture.reports()))
                                .anyMatch(report -> report.contains("\"evidence\""));
                        assertThat(traffic.rejected()).isEmpty();
                    }
                }
            }
        }
    }

    @Test
    void theHistoryTakesInTheReleasedReportsAndHasScoresFromThenOn() throws IOException {
        Path data = ReleasedFixture.unpack(FIRST);
        List<Event> events = ReleasedFixture.events();
        String url = HistoryTables.newSqlite();
        try (EmbeddedBroker broker = ReleasedFixture.brokerOn(data);
                TestTopics traffic =
                        ReleasedFixture.SLIDING.traffic(new ClusterConfig(broker.bootstrapServers(), Map.of()))) {
            traffic.spread(events.subList(ReleasedFixture.EVENTS_SENT, events.size()));
            traffic.watermark(EventScenario.START_MS + ReleasedFixture.DAYS * EventScenario.DAY_MS);
            try (TestPipeline instance = ReleasedFixture.SLIDING
                            .instance(traffic, data.resolve("state"))
                            .historyNodes(100)
                            .start();
                    HistoryWriter writer = HistoryWriter.start(
                            HistorySource.of(traffic.cluster(), instance.deployment()),
                            HistoryTables.unlimited(url),
                            false)) {
                await().atMost(TestTopics.PATIENCE).until(() -> writer.reportsRead() == 2 * ReleasedFixture.DAYS);

                assertThat(writer.history().allGraphs().stream()
                                .flatMap(graph -> graph.windows(new WindowFilter(0, Long.MAX_VALUE, 100)).stream()
                                        .map(window -> new String(
                                                graph.report(window.id()).orElseThrow(), UTF_8))))
                        .containsExactlyElementsOf(traffic.reports());
                assertThat(HistoryTables.column(
                                url, "SELECT scores_kept FROM windows WHERE graph = 'default' ORDER BY window_end"))
                        .containsExactlyElementsOf(IntStream.range(0, ReleasedFixture.DAYS)
                                .mapToObj(day -> day < ReleasedFixture.DAYS_REPORTED ? "report" : "all")
                                .toList());
            }
        }
    }

    @Test
    void risesAreForecastFromTheFifthWindowAfterAnUpgrade() throws IOException {
        Path data = ReleasedFixture.unpack(FIRST);
        ReleasedFixture fixture = ReleasedFixture.CUMULATIVE;
        try (EmbeddedBroker broker = ReleasedFixture.brokerOn(data);
                TestTopics traffic = fixture.traffic(new ClusterConfig(broker.bootstrapServers(), Map.of()))) {
            for (int day = ReleasedFixture.DAYS_REPORTED + 1; day < ReleasedFixture.DAYS; day++) {
                String star = "star" + day;
                long timeMs = EventScenario.START_MS + day * EventScenario.DAY_MS;
                traffic.spread(IntStream.range(0, 200)
                        .mapToObj(fan -> EventScenario.tie(star, "fan" + fan, timeMs))
                        .toList());
            }
            traffic.watermark(EventScenario.START_MS + ReleasedFixture.DAYS * EventScenario.DAY_MS);
            try (TestPipeline instance = fixture.instance(traffic, data.resolve("state"))
                    .alerts(AlertSettings.DEFAULT)
                    .start()) {
                instance.awaitRunning();

                // The release kept no degrees, so without the wait everyone would seem to have risen from nothing.
                assertThat(traffic.awaitReports(2 * ReleasedFixture.DAYS).subList(0, ReleasedFixture.DAYS))
                        .extracting(report -> report.contains("rising-collaborator"))
                        .containsExactlyElementsOf(IntStream.range(0, ReleasedFixture.DAYS)
                                .mapToObj(day -> day >= ReleasedFixture.DAYS_REPORTED + 4)
                                .toList());
            }
        }
    }

    @Test
    void releasedStateIsUndirectedAndKeepsTheCaseOfItsIds() throws IOException {
        Path data = ReleasedFixture.unpack(FIRST);
        ReleasedFixture fixture = ReleasedFixture.values()[0];
        try (EmbeddedBroker broker = ReleasedFixture.brokerOn(data);
                TestTopics traffic = fixture.traffic(new ClusterConfig(broker.bootstrapServers(), Map.of()))) {
            assertThatThrownBy(() -> fixture.instance(traffic, data.resolve("state"))
                            .format(EventFormat.DEFAULT.with(TieKind.DIRECTED))
                            .start())
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("--tie-kind undirected");
            assertThatThrownBy(() -> fixture.instance(traffic, data.resolve("state"))
                            .format(EventFormat.DEFAULT.with(
                                    new People(People.NONE.source(), List.of(), true, Privacy.NONE)))
                            .start())
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("Go on without --ignore-case");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aVersionFromTheFutureIsRefused(StoredFormat format) {
        assertThatThrownBy(() -> new BinaryReader(format, new byte[] {99, 0, 0}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has format version 99")
                .hasMessageContaining("run the newer Hubdrift");
    }

    private static List<String> later(List<String> reports) {
        long startMs = EventScenario.START_MS + ReleasedFixture.DAYS_REPORTED * EventScenario.DAY_MS;
        return reports.stream()
                .filter(json ->
                        ReportJson.read(json.getBytes(UTF_8)).window().end().toEpochMilli() > startMs)
                .map(ReleasedFixture::withoutStandings)
                .toList();
    }

    private static void assertHasEveryFormat(TestTopics traffic, ReleasedFixture fixture) {
        assertThat(latest(traffic, "windows-changelog").keySet().stream().map(key -> key.charAt(0)))
                .contains('C', 'P', 'G', 'W', 'K', 'T', 'U', 'A', 'R')
                .containsAll(fixture == ReleasedFixture.CUMULATIVE ? List.of('B', 'L') : List.of());
        assertThat(latest(traffic, "journal-changelog").values())
                .as("a journal with events that were not sent")
                .anyMatch(journal -> journal[1] == 1 && journal.length > 150);
        assertThat(latest(traffic, "settings-changelog")).isNotEmpty();
        assertThat(latest(traffic, "batches-repartition")).isNotEmpty();
    }

    /** By key and partition. */
    static Map<String, byte[]> latest(TestTopics traffic, String topic) {
        Map<String, byte[]> values = new HashMap<>();
        try (TopicReader reader = new TopicReader(traffic.cluster(), traffic.name() + "-" + topic)) {
            for (ConsumerRecord<byte[], byte[]> record : reader.readToEnd()) {
                values.compute(new String(record.key(), ISO_8859_1) + record.partition(), (key, old) -> record.value());
            }
        }
        return values;
    }
}
