package io.hubdrift.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.cli.Cli;
import io.hubdrift.history.HistoryEntry;
import io.hubdrift.history.sql.Dialect;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestPostgres;
import io.hubdrift.testing.TestTopics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever happens to the service or its database, the tables end as those of an undisturbed run. */
@Tag("slow")
class HistoryFaultsTest {
    private static final EventScenario STORY = EventScenario.random(5, EventScenario.START_MS, 25, 450, 400);
    private static final List<HistoryEntry> ENTRIES = STORY.entries(10_000);
    private static final List<String> ROWS = HistoryTables.expected(ENTRIES);

    @ParameterizedTest
    @EnumSource
    void aServiceThatIsKilledWhileItWritesLeavesWholeWindowsAndGoesOn(Dialect dialect) throws IOException {
        Path data = TestBroker.scratchFolder();
        try (TestPostgres postgres = dialect == Dialect.SQLITE ? null : new TestPostgres();
                TestTopics traffic = new TestTopics(TestBroker.cluster(), 2)) {
            String url =
                    postgres == null ? "jdbc:sqlite:" + data.resolve("history.db") : postgres.newDatabase("killed");
            List<String> flags = ServiceProcess.flagsFor(traffic, "--history-url=" + (postgres == null ? "" : url));
            send(traffic, 0, 25);

            for (int kill = 0, stored = 0; kill < 3; kill++) {
                int earlier = stored;
                try (ServiceProcess service = new ServiceProcess(ServiceProcess.QUICK, data, flags)) {
                    service.url();
                    await().atMost(TestTopics.PATIENCE)
                            .pollInterval(Duration.ofMillis(20))
                            .failFast(service.process()::assertAlive)
                            .ignoreExceptions()
                            .until(() -> windows(url) > Math.min(earlier + 2, ENTRIES.size() - 1));
                }
                stored = windows(url);
                List<Map<String, Object>> ends = HistoryTables.rows(url, "SELECT graph, window_end FROM windows");
                assertThat(HistoryTables.of(url, traffic.name()))
                        .isEqualTo(HistoryTables.expected(ENTRIES.stream()
                                .filter(entry -> ends.contains(Map.of(
                                        "graph",
                                        entry.report().graph(),
                                        "window_end",
                                        entry.end().toString())))
                                .toList()));
            }

            try (ServiceProcess service = new ServiceProcess(ServiceProcess.QUICK, data, flags)) {
                HistoryTables.awaitRows(url, traffic.name(), ROWS);
                service.stop();
            }
            assertThat(Cli.run(Stream.concat(Stream.of("reset", "--yes", "--data-dir=" + data), flags.stream())
                                    .toArray())
                            .success())
                    .contains("of " + ENTRIES.size() + " windows");
            assertThat(HistoryTables.column(url, "SELECT count(*) FROM hubdrift_scores"))
                    .containsExactly("0");
            assertThat(windows(url)).isZero();
        }
    }

    @Test
    void reportsGoOnWhileTheDatabaseIsAwayOrFullAndTheHistoryCatchesUp() throws IOException {
        try (TestPostgres postgres = new TestPostgres();
                TestTopics traffic = new TestTopics(TestBroker.cluster(), 2)) {
            String url = postgres.newDatabase("away");
            postgres.stop();
            try (ServiceProcess service = new ServiceProcess(
                    ServiceProcess.QUICK,
                    TestBroker.scratchFolder(),
                    ServiceProcess.flagsFor(traffic, "--history-url=" + url + "&password=sesame"))) {
                traffic.awaitReports(send(traffic, 0, 8));
                assertThat(service.awaitProblem("history-away")).contains("refused", "Reports and alerts go on");
                assertThat(service.metric("hubdrift_problem{code=\"history-away\"}"))
                        .isEqualTo(1);
                assertThat(Http.get(service.url() + "/api/v1/graphs").statusCode())
                        .isEqualTo(503);
                postgres.start();
                await().atMost(TestTopics.PATIENCE)
                        .ignoreExceptions()
                        .until(() -> windows(url) > 0
                                && service.status().get("problems").isEmpty());

                // This is the error of a full disk, in the middle of a window's transaction.
                HistoryTables.execute(url, """
        CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql
          AS $$ BEGIN RAISE disk_full USING MESSAGE = 'No space left on device'; END $$;
        CREATE TRIGGER refuse BEFORE INSERT ON hubdrift_map_ties EXECUTE FUNCTION refuse()""");
                traffic.awaitReports(send(traffic, 8, 16));
                assertThat(service.awaitProblem("history-away")).contains("No space left");
                HistoryTables.execute(url, "DROP TRIGGER refuse ON hubdrift_map_ties");

                traffic.awaitReports(send(traffic, 16, 25));
                postgres.stop();
                postgres.start();
                HistoryTables.awaitRows(url, traffic.name(), ROWS);
                await().atMost(TestTopics.PATIENCE)
                        .until(() -> service.status().get("problems").isEmpty());
                assertThat(service.process().log()).doesNotContain("sesame");
            }
        }
    }

    @Test
    void threeInstancesShareOnePostgresql() throws IOException {
        List<ServiceProcess> services = new ArrayList<>();
        try (TestPostgres postgres = new TestPostgres();
                TestTopics traffic = new TestTopics(TestBroker.cluster(), 2)) {
            String url = postgres.newDatabase("shared");
            for (int i = 0; i < 3; i++) {
                services.add(new ServiceProcess(
                        ServiceProcess.QUICK,
                        TestBroker.scratchFolder(),
                        ServiceProcess.flagsFor(traffic, "--history-url=" + url)));
            }
            services.forEach(ServiceProcess::awaitReady);
            traffic.awaitReports(send(traffic, 0, 12));
            services.get(0).close();
            send(traffic, 12, 25);

            HistoryTables.awaitRows(url, traffic.name(), ROWS);
            for (ServiceProcess service : services.subList(1, 3)) {
                assertThat(service.reports())
                        .isEqualTo(STORY.reports().stream().map(Http::parse).toList());
                assertThat(service.process().log()).doesNotContain("cannot use the history");
            }
        } finally {
            services.forEach(ServiceProcess::close);
        }
    }

    /** Sends some days and closes them. Gives the number of reports that are due by then. */
    private static int send(TestTopics traffic, int firstDay, int endDay) {
        long startMs = EventScenario.START_MS + firstDay * EventScenario.DAY_MS;
        long endMs = EventScenario.START_MS + endDay * EventScenario.DAY_MS;
        traffic.spread(STORY.events().stream()
                .filter(event -> event.timeMs() >= startMs && event.timeMs() < endMs)
                .toList());
        traffic.watermark(endMs);
        return (int) ENTRIES.stream()
                .filter(entry -> entry.end().toEpochMilli() <= endMs)
                .count();
    }

    private static int windows(String url) {
        return Integer.parseInt(
                HistoryTables.column(url, "SELECT count(*) FROM windows").get(0));
    }
}
