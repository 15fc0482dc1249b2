package io.hubdrift.service;

import static io.hubdrift.service.PeopleFixture.OPEN_DAY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.cli.Cli;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.EmbeddedBroker;
import io.hubdrift.client.TopicReader;
import io.hubdrift.history.sql.Dialect;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.EventCodec;
import io.hubdrift.streams.ReleasedFixture;
import io.hubdrift.streams.codec.Batch;
import io.hubdrift.streams.codec.BatchEntry;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestPostgres;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.window.InputLoss;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens what a release stored about people and imperfect input. {@link PeopleFixture} tells the story. */
class PeopleUpgradeTest {
    private Path data;
    private String sqlite;

    @BeforeEach
    void unpack() throws IOException {
        data = ReleasedFixture.unpack(Path.of("src/test/resources/released/people-1.2.0.zip"));
        sqlite = "jdbc:sqlite:" + data.resolve("history.db");
    }

    @ParameterizedTest
    @EnumSource
    void theReleasedHistoryOpensWholeAndTakesNewWindows(Dialect dialect) throws IOException {
        try (TestPostgres postgres = dialect == Dialect.SQLITE ? null : new TestPostgres()) {
            String url = postgres == null ? sqlite : postgres.restore("released", data.resolve(ServiceFixture.DUMP));
            assertThat(HistoryTables.column(url, "SELECT max(version) FROM hubdrift_schema"))
                    .containsExactly("2");
            assertThat(Cli.run("export", "ties", "--history-url", url).success())
                    .contains("m0", "m6")
                    .doesNotContain(",eve,");

            Path events = Files.writeString(data.resolve("more.csv"), "from,to,time\nx,y,2024-01-01\nx,z,2024-01-02\n");
            Cli.run("replay", events, "--window=1d", "--history-url", url).success();

            assertThat(HistoryTables.column(url, "SELECT target FROM ties WHERE application = 'replay'"))
                    .containsExactlyInAnyOrder("y", "z");
            assertHasTheStory(url);
        }
    }

    @Test
    void theReleasedBatchesHaveTheirLossAndTheirEventsIdsAndNames() {
        try (EmbeddedBroker broker = ReleasedFixture.brokerOn(data);
                TopicReader reader = new TopicReader(
                        new ClusterConfig(broker.bootstrapServers(), Map.of()), "hubdrift-batches-repartition")) {
            List<Batch> batches = reader.readToEnd().stream()
                    .map(record -> Batch.read(record.value()))
                    .toList();

            assertThat(batches)
                    .map(Batch::loss)
                    .filteredOn(Objects::nonNull)
                    .map(InputLoss::offsets)
                    .containsOnly(2L);
            assertThat(batches).allMatch(batch -> batch.directory() != 0);
            assertThat(batches.stream()
                            .filter(batch -> batch.entries().length() > 0)
                            .map(batch -> BatchEntry.read(new BinaryReader(batch.entries()), batch.partition()))
                            .map(entry -> EventCodec.read(new BinaryReader(entry.packed()), entry.timeMs())))
                    .extracting("id", "members", "names")
                    .contains(tuple("m7", List.of("ana", "bo"), Map.of("bo", "Bo Berg")));
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theServiceGoesOnFromItsDataDirectoryOrFromItsTopicsAlone(boolean hasOnlyTopics) throws IOException {
        if (hasOnlyTopics) {
            PathUtils.deleteDirectory(data.resolve("state"));
            Files.delete(data.resolve("history.db"));
        }
        PeopleFixture fixture = new PeopleFixture(data);
        try (ServiceProcess service = fixture.start().awaitReady();
                TestTopics traffic = fixture.traffic()) {
            await().atMost(TestTopics.PATIENCE).ignoreExceptions().untilAsserted(() -> assertHasTheStory(sqlite));
            JsonNode mutes = Http.json(service.url() + "/api/v1/mutes").get("mutes");
            assertThat(mutes).hasSize(1);
            assertThat(List.of("graph", "node", "type", "until", "note"))
                    .map(field -> mutes.get(0).get(field).asText())
                    .containsExactly("default", "new8", "emerging-collaborator", "2999-01-01T00:00:00Z", "On leave");

            // The first is a repeat of a stored event, and has no name for Bo. The second would bring Eve back.
            PeopleFixture.send(traffic, OPEN_DAY, "'source':'ana','target':'bo','eventId':'m7'");
            PeopleFixture.send(traffic, OPEN_DAY, "'source':'eve','target':'di'");
            traffic.watermark(PeopleFixture.startOf(OPEN_DAY + 1));

            String json = await().atMost(TestTopics.PATIENCE)
                    .pollInSameThread()
                    .until(
                            () -> traffic.reports().stream()
                                    .filter(report -> report.contains("\"graph\":\"mail\""))
                                    .toList(),
                            reports -> reports.size() > OPEN_DAY)
                    .get(OPEN_DAY);
            Report report = ReportJson.read(json.getBytes(UTF_8));
            assertThat(report.window())
                    .extracting("nodes", "events", "repeats", "carried", "lostOffsets")
                    .containsExactly(3, 2L, 1L, 1L, 2L);
            assertThat(json).contains("Ana Ruiz", "Bo Berg").doesNotContain("\"eve\"", "warmingUp");
            JsonNode first = Http.parse(json).at("/core/members/0");
            assertThat(first.get("node").asText()).isEqualTo("ana");
            assertThat(first.get("standing").asDouble()).isCloseTo(0.8 * 6.902848 + 1, within(1e-3));
        }
    }

    private static void assertHasTheStory(String url) {
        String ofMail = " WHERE graph = 'mail' ";
        assertThat(rows(
                        url,
                        "events, repeats, carried, late_events, lost_offsets, core_size FROM windows" + ofMail
                                + "ORDER BY window_end"))
                .containsExactly(
                        "[1, 1, 0, 0, 0, 1]",
                        "[1, 1, 0, 0, 0, 1]",
                        "[1, 1, 0, 2, 0, 1]",
                        "[1, 1, 0, 0, 0, 1]",
                        "[1, 1, 0, 0, 0, 1]",
                        "[1, 1, 0, 0, 0, 1]",
                        "[2, 1, 1, 0, 2, 1]");
        assertThat(rows(url, "node, name, aliases FROM people"))
                .containsExactlyInAnyOrder("[ana, Ana Ruiz, aruiz]", "[bo, Bo Berg, null]");
        assertThat(rows(url, "node, attribute, value FROM attributes")).containsExactly("[ana, team, Sales]");
        assertThat(rows(url, "source, target, weight, event_ids FROM ties" + ofMail + "ORDER BY step_end, source"))
                .hasSize(OPEN_DAY + 1)
                .startsWith("[ana, bo, 1.0, [\"m0\"]]")
                .endsWith("[ana, bo, 1.0, [\"m6\"]]", "[bo, cy, 1.0, null]");
        assertThat(rows(url, "node, standing, in_core FROM node_scores" + ofMail + "ORDER BY window_end, node"))
                .hasSize(2 * OPEN_DAY + 1)
                .startsWith("[ana, 2.0, 1]", "[bo, 1.0, 0]", "[ana, 3.6, 1]", "[bo, 1.8, 0]");
        assertThat(rows(
                        url,
                        "rank, node FROM highlights WHERE graph = 'default' AND list = 'rising'"
                                + " AND window_end = '2004-05-06T00:00:00Z'"))
                .containsExactlyInAnyOrder("[1, new4]", "[2, n2]");
        assertThat(rows(url, "node, verdict, note FROM alerts WHERE verdict IS NOT NULL"))
                .containsExactly("[new3, not-useful, A visitor]");
        assertThat(rows(url, "application, is_complete FROM hubdrift_erased")).containsExactly("[hubdrift, 1]");
    }

    private static List<String> rows(String url, String selection) {
        return HistoryTables.rows(url, "SELECT " + selection).stream()
                .map(row -> row.values().toString())
                .toList();
    }
}
