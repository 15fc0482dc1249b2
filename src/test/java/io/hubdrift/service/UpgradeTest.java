package io.hubdrift.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.alert.Alert;
import io.hubdrift.cli.Cli;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.EmbeddedBroker;
import io.hubdrift.event.Watermark;
import io.hubdrift.event.json.MessageJsonWriter;
import io.hubdrift.history.sql.Dialect;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.streams.ReleasedFixture;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestPostgres;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.testing.WebhookReceiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Goes on from what each release's own {@code hubdrift run} left behind. See {@link ServiceFixture}. */
@Tag("slow")
class UpgradeTest {
    private static final Instant STOPPED_AT =
            Instant.ofEpochMilli(EventScenario.START_MS + ReleasedFixture.DAYS_REPORTED * EventScenario.DAY_MS);

    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0"})
    void aDataDirectoryGoesOnWithNothingLostOrRepeated(String version) throws IOException {
        Path data = unpack(version);
        int port = JavaProcess.freePort();
        try (WebhookReceiver webhook = new WebhookReceiver();
                ServiceProcess service =
                        start(version, data, webhook, "--broker-port=" + port).awaitReady()) {
            assertGoesOn(version, data, new ClusterConfig("127.0.0.1:" + port, Map.of()), service, webhook);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0"})
    void twoNewInstancesGoOnFromTheClusterAlone(String version, @TempDir Path one, @TempDir Path other)
            throws IOException {
        Path data = unpack(version);
        try (EmbeddedBroker broker = ReleasedFixture.brokerOn(data);
                WebhookReceiver webhook = new WebhookReceiver();
                ServiceProcess first =
                        start(version, one, webhook, "--bootstrap-servers=" + broker.bootstrapServers());
                ServiceProcess second =
                        start(version, other, webhook, "--bootstrap-servers=" + broker.bootstrapServers())) {
            first.awaitReady();
            assertGoesOn(
                    version,
                    data,
                    new ClusterConfig(broker.bootstrapServers(), Map.of()),
                    second.awaitReady(),
                    webhook);
        }
    }

    @Test
    void aServiceGoesOnWithItsHistoryInPostgresql() throws IOException {
        Path data = unpack("1.1.0-postgresql");
        int port = JavaProcess.freePort();
        try (TestPostgres postgres = new TestPostgres();
                WebhookReceiver webhook = new WebhookReceiver()) {
            String url = postgres.restore("released", data.resolve(ServiceFixture.DUMP));
            Map<String, List<Map<String, Object>>> released = Stream.of(
                            "windows", "node_scores", "map_nodes", "tie_changes", "alerts")
                    .collect(Collectors.toMap(view -> view, view -> HistoryTables.rows(url, "SELECT * FROM " + view)));

            try (ServiceProcess service = start("1.1.0", data, webhook, "--broker-port=" + port, "--history-url=" + url)
                    .awaitReady()) {
                assertGoesOn("1.1.0", data, new ClusterConfig("127.0.0.1:" + port, Map.of()), service, webhook);
            }

            released.forEach((view, rows) -> assertThat(HistoryTables.rows(
                            url,
                            "SELECT %s FROM %s WHERE window_end <= '%s'"
                                    .formatted(String.join(", ", rows.get(0).keySet()), view, STOPPED_AT)))
                    .as(view)
                    .containsExactlyInAnyOrderElementsOf(rows));
        }
    }

    @Test
    void theReleasedHistoryDatabaseOpensWithoutKafka() throws IOException {
        String replayed = HistoryTables.newSqlite();
        replay("1.1.0", "--history-url=" + replayed);
        Path data = unpack("1.1.0");

        for (String kind : List.of("scores", "windows", "maps")) {
            String stored =
                    Cli.run("export", kind, "--output=csv", "--data-dir", data).success();
            String expected = Cli.run("export", kind, "--output=csv", "--history-url", replayed, "--to", STOPPED_AT)
                    .success();
            // The release had no standings, names or marks, which are the last columns.
            int newer = Map.of("scores", 4, "windows", 7, "maps", 0).get(kind);
            assertThat(withoutAlertCounts(stored).replaceAll("(?m)^hubdrift,", "replay,"))
                    .isEqualTo(withoutAlertCounts(expected)
                            .replaceAll("(?m)(,[-.0-9E]*){" + newer + "}$", ",".repeat(newer)))
                    .contains("papers");
        }
        assertThat(Cli.run("export", "ties", "--data-dir", data).refusal()).contains("written before there was one");
    }

    @ParameterizedTest
    @EnumSource
    void theReleasedHistoryMigratesOnEitherDatabaseAndKnowsThatItLacksItsTies(Dialect dialect) throws IOException {
        String released = "jdbc:sqlite:" + unpack("1.1.0").resolve("history.db");
        String scores = Cli.run("export", "scores", "--history-url", released).success();
        try (TestPostgres postgres = dialect == Dialect.SQLITE ? null : new TestPostgres()) {
            String url = postgres == null
                    ? released
                    : postgres.restore("released", unpack("1.1.0-postgresql").resolve(ServiceFixture.DUMP));
            assertThat(HistoryTables.column(url, "SELECT version FROM hubdrift_schema"))
                    .containsExactly("1");
            assertThat(Cli.run("export", "scores", "--history-url", url).success())
                    .isEqualTo(scores)
                    .contains("papers");

            replay("1.1.0", "--history-url=" + url);

            assertThat(Cli.run("export", "scores", "--history-url", url, "--application-id=hubdrift")
                            .success())
                    .isEqualTo(scores);
            assertThat(HistoryTables.column(url, "SELECT DISTINCT application || ' ' || ties_kept FROM steps"))
                    .containsExactlyInAnyOrder("hubdrift none", "replay all");
            assertThat(Cli.run("export", "ties", "--history-url", url, "--application-id=hubdrift")
                            .refusal())
                    .contains("missing from the archive");
        }
    }

    private static void assertGoesOn(
            String version, Path data, ClusterConfig cluster, ServiceProcess service, WebhookReceiver webhook)
            throws IOException {
        List<String> undisturbed =
                replay(version).stream().filter(UpgradeTest::isAfterTheStop).toList();
        try (TestTopics traffic = TestTopics.withDefaultNames(cluster)) {
            List<String> earlier = traffic.reports();
            assertThat(earlier).hasSize(2 * ReleasedFixture.DAYS_REPORTED);
            traffic.send(0, ServiceFixture.eventsAfterTheStop());
            traffic.watermark(ServiceFixture.END_MS);

            List<String> expected = traffic.awaitReports(earlier.size() + undisturbed.size());
            List<String> later =
                    expected.stream().filter(UpgradeTest::isAfterTheStop).toList();
            assertThat(expected).hasSize(earlier.size() + undisturbed.size()).containsAll(earlier);
            assertThat(later)
                    .map(ReleasedFixture::withoutStandings)
                    .containsExactlyInAnyOrderElementsOf(undisturbed.stream()
                            .map(ReleasedFixture::withoutStandings)
                            .toList());
            if (List.of("1.0.0", "1.1.0").contains(version)) {
                assertThat(later.get(0)).contains("\"warmingUp\":true");
                assertThat(later).noneMatch(report -> report.contains("joined-core"));
            } else {
                assertThat(later).containsExactlyInAnyOrderElementsOf(undisturbed);
            }
            assertThat(undisturbed).anyMatch(report -> report.contains("emerging-collaborator"));
            await().atMost(TestTopics.PATIENCE)
                    .untilAsserted(() -> assertThat(service.reports())
                            .containsExactlyInAnyOrderElementsOf(
                                    expected.stream().map(Http::parse).toList()));

            List<String> undelivered = expected.stream()
                    .flatMap(report -> ReportJson.read(report.getBytes(UTF_8)).alerts().stream())
                    .map(Alert::id)
                    .collect(Collectors.toList());
            assertThat(undelivered.removeAll(Files.readAllLines(data.resolve(ServiceFixture.DELIVERED))))
                    .isTrue();
            assertThat(webhook.awaitCalls(undelivered.size()))
                    .map(WebhookReceiver.Call::key)
                    .containsExactlyInAnyOrderElementsOf(undelivered);
            assertThat(traffic.rejected()).isEmpty();
        }
    }

    /** The reports of all the events in one go. */
    private static List<String> replay(String version, String... more) throws IOException {
        Path file = Files.write(
                TestBroker.scratchFolder().resolve("events.jsonl"),
                Stream.of(
                                ServiceFixture.eventsBeforeTheStop(version),
                                ServiceFixture.eventsAfterTheStop(),
                                List.of(new Watermark(ServiceFixture.END_MS)))
                        .flatMap(List::stream)
                        .map(message -> new String(MessageJsonWriter.write(message), UTF_8))
                        .toList());
        List<String> args = new ArrayList<>(List.of("replay", file.toString(), "--output=json"));
        args.addAll(flags(version, more));
        return Cli.run(args.toArray()).success().lines().toList();
    }

    private static ServiceProcess start(String version, Path data, WebhookReceiver webhook, String... more) {
        List<String> flags = flags(version, more);
        flags.addAll(List.of("--idle-timeout=999y", "--webhook=" + webhook.url()));
        return new ServiceProcess(ServiceProcess.QUICK, data, flags);
    }

    /** The newer types of alert need four windows of what 1.0.0 did not keep, so they would differ from a replay's. */
    private static List<String> flags(String version, String... more) {
        List<String> flags = new ArrayList<>(ServiceFixture.FLAGS);
        flags.addAll(List.of(more));
        if (version.equals("1.0.0")) {
            flags.add("--alert-types=emerging-collaborator,fading-hub,graph-shift,watched-node");
        }
        return flags;
    }

    private static boolean isAfterTheStop(String report) {
        return ReportJson.read(report.getBytes(UTF_8)).window().end().isAfter(STOPPED_AT);
    }

    private static Path unpack(String version) throws IOException {
        return ReleasedFixture.unpack(Path.of("src/test/resources/released/service-" + version + ".zip"));
    }

    /** Today's rules raise some alerts that the release did not. */
    private static String withoutAlertCounts(String csv) {
        return csv.replaceAll("\\d+,undirected,", ",undirected,");
    }
}
