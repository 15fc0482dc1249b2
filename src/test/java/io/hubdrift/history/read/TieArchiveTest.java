package io.hubdrift.history.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.cli.Cli;
import io.hubdrift.file.FileRun;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.history.HistoryEntry;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.history.sql.Dialect;
import io.hubdrift.report.Report;
import io.hubdrift.report.SnapshotLimit;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.testing.DailyStory;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.TestPostgres;
import io.hubdrift.window.TimePeriod;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TieArchiveTest {
    private static final String ZONE = "--zone=Europe/Copenhagen";
    private static TestPostgres postgres;
    private static int databases;

    @TempDir
    private Path folder;

    @AfterAll
    static void stop() throws IOException {
        if (postgres != null) {
            postgres.close();
        }
    }

    /** The events run through the change to summer time, and have removes, repeats, vias and quiet days. */
    @ParameterizedTest
    @CsvSource({
        "1, SQLITE, --window=1d",
        "2, POSTGRESQL, --window=3d --step=1d --tie-kind=directed",
        "3, SQLITE, --cumulative --tie-kind=mutual",
        "4, POSTGRESQL, --cumulative --weights=binary",
        "5, SQLITE, --window=2d --step=1d --baseline-lag=3d --tie-kind=directed --weights=count"
    })
    void foldingTheArchiveGivesEachWindowAndAnyTwoPeriodsAsTheFileDoes(long seed, Dialect dialect, String flags)
            throws IOException {
        String url = newDatabase(dialect);
        Path file = messyEvents(new Random(seed));
        List<Report> reports = reports(run("replay", file, flags, "--history-url", url));

        try (Database database = Database.creating(DatabaseUrl.parse(url))) {
            TieArchive archive = new TieArchive(
                    ApplicationHistory.allIn(database)
                            .get("replay")
                            .graph("default")
                            .orElseThrow(),
                    SnapshotLimit.NONE);
            for (Report report : reports.stream()
                    .filter(each -> each.status() == Report.Status.RANKED)
                    .toList()) {
                Snapshot before = snapshot(archive, report.baseline());
                Snapshot after = snapshot(archive, report.window());
                Report again = EventScenario.REPORTER.compare(before, after, done -> {});
                assertThat(List.of(again.change(), again.hubs())).isEqualTo(List.of(report.change(), report.hubs()));

                Report.RankedHub hub = report.hubs().both().get(0);
                List<Partners.Partner> partners =
                        Partners.of(archive, report, hub.node()).partners();
                assertThat(partners.stream()
                                .filter(each -> each.after() > 0)
                                .map(Partners.Partner::node)
                                .distinct())
                        .hasSize(hub.degreeAfter());
                assertThat(partners.stream()
                                .map(each -> new Report.Tie(each.node(), each.before(), each.after(), each.way())))
                        .containsAll(hub.gained())
                        .containsAll(hub.lost())
                        .containsAll(hub.kept());
            }
        }
        String[] periods = {"--before=2024-03-26..2024-03-30", "--after=2024-03-31..2024-04-07"};
        assertThat(reports(run("compare", file, flags, periods)).get(0).hubs())
                .isNotEqualTo(Report.Hubs.NONE)
                .isEqualTo(reports(run("compare", "--history-url", url, periods))
                        .get(0)
                        .hubs());
    }

    @Test
    void aStepHasEachTieOnceWithItsEarliestEventIds() {
        String url = HistoryTables.newSqlite();
        run("replay", FileRun.write(folder, "events", """
                source,target,time,op,eventId
                b,a,2024-01-01T04:00,add,4
                a,b,2024-01-01T03:00,add,3
                a,b,2024-01-01T01:00,add,1
                a,b,2024-01-01T02:00,add,2
                a,b,2024-01-01T05:00,add,1
                a,c,2024-01-01T06:00,remove,
                a,b,2024-01-02T01:00,remove,5
                a,b,2024-01-02T02:00,add,6
                """), "--history-url", url)
                .success();

        assertThat(Cli.run("export", "ties", "--history-url", url, "--node=b", "--output=json")
                        .success()
                        .replace("\\\"", "")
                        .replaceAll("\\{.*\"source\"|\"\\w+\":|[\":}]", "")
                        .lines())
                .containsExactly("a,b,4,0,[1,2,3]", "a,b,1,1,[5,6]");
        assertThat(HistoryTables.column(url, "SELECT step_start || weight || removed FROM ties WHERE target = 'c'"))
                .containsExactly("2023-12-31T23:00:00Z0.01");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--history-ties=2|2024-01|2024-02|2024-01 is missing from the archive of ties: it had more ties"
                        + " than --history-ties",
                "--history-ties=0|2024-02|2024-04|2024-02 is missing",
                "--history-keep=2mo|2024-01..2024-02|2024-04|2024-01 is missing from the archive of ties: the"
                        + " history has dropped that for its age",
                "--cumulative --history-keep=2mo|2024-02|2024-04|everything before 2024-02-01",
                "--top=5|2024-01-15..2024-02-10|2024-04|the nearest that is, is 2024-01..2024-02",
                "--top=5|2024-02..2024-01|2024-04|is reversed",
                "--top=5|2024-13|2024-04|is not a period such as",
                "--top=5|2024-02|2024-03|2024-03 is empty",
                "--top=5|2019|2024-04|2019 lies outside the data. The graph 'default' covers 2024-01..2024-04"
            })
    void aPeriodThatCannotBeGivenWholeIsRefused(String flags, String before, String after, String message) {
        String url = HistoryTables.newSqlite();
        Path file = FileRun.write(
                folder,
                "events",
                "source,target,time\na,b,2024-01-05\nb,c,2024-01-06\nc,d,2024-01-07\na,c,2024-02-05\na,d,2024-04-30\n");
        run("replay", file, "--window=1mo", flags, "--history-url", url).success();

        assertThat(run("compare", "--history-url", url, "--before", before, "--after", after)
                        .refusal()
                        .replaceAll("\\s+", " "))
                .contains(message);
    }

    @Test
    void aPeriodPastMaxTiesIsRefused() {
        Path file =
                FileRun.write(folder, "events", "source,target,time\na,b,2024-01-05\nb,c,2024-01-06\na,c,2024-02-05\n");

        assertThat(run("compare", file, "--before=2024-01", "--after=2024-02", "--max-ties=1")
                        .refusal())
                .contains("a period has 2 ties");
        run("compare", file, "--before=2024-01", "--after=2024-02", "--max-ties=2")
                .success();
    }

    @Test
    void aWindowThatNeverCameIsMissingAndNotEmpty() {
        List<HistoryEntry> entries =
                new ArrayList<>(DailyStory.climbAndDecline().scenario().entries(100));
        entries.remove(3);
        String url = HistoryTables.newSqlite();
        HistoryTables.fill(HistoryTables.unlimited(url), "app", entries);

        assertThat(run("compare", "--history-url", url, "--before=2004-05-01..2004-05-03", "--after=2004-05-05")
                        .success())
                .contains("ada");
        assertThat(run("compare", "--history-url", url, "--before=2004-05-01..2004-05-04", "--after=2004-05-05")
                        .refusal())
                .contains("2004-05-04 is missing");
        assertThat(run("compare", "--history-url", url, "--before=2004-05-01", "--after=2004-05-05..2004-05-31")
                        .refusal())
                .contains("2004-05-15..2004-05-31 is missing");
        assertThat(Cli.run("export", "ties", "--history-url", url).refusal()).contains("2004-05-04 is missing");
    }

    @Test
    void aReplayPrintsOnlyAPeriodAndStillLearnsFromTheWindowsBeforeIt() {
        Path file = messyEvents(new Random(1));

        assertThat(reports(run("replay", file, "--from=2024-04", "--to=2024-04-03")))
                .isEqualTo(reports(run("replay", file)).subList(7, 10));
        assertThat(run("replay", file, "--from=2025").refusal()).contains("2024-03-25..2024-04-09");
    }

    private Path messyEvents(Random random) {
        StringBuilder lines = new StringBuilder();
        for (int event = 0; event < 3000; event++) {
            int day = random.nextInt(12);
            long timeMs = Instant.parse("2024-03-24T23:00:00Z").toEpochMilli()
                    + (day < 10 ? day : day + 4) * EventScenario.DAY_MS
                    + random.nextLong(EventScenario.DAY_MS * 9 / 10);
            String who = random.nextInt(10) == 0
                    ? "'member':'n%d','via':'v%d'"
                    : random.nextInt(12) == 0
                            ? "'op':'remove','source':'n%d','target':'n%d'"
                            : "'source':'n%d','target':'n%d'";
            lines.append(String.format(
                    "{" + who + ",'weight':%s,'eventId':'e%d','timestamp':%d}%n",
                    random.nextInt(25),
                    random.nextInt(25),
                    (1 + random.nextInt(8)) / 4.0,
                    random.nextInt(6),
                    timeMs));
        }
        return FileRun.write(folder, "events", lines.toString().replace('\'', '"'));
    }

    private static Snapshot snapshot(TieArchive archive, Report.Extent extent) {
        return archive.snapshot(new TimePeriod(
                        extent.start().toEpochMilli(), extent.end().toEpochMilli()))
                .ties();
    }

    private static String newDatabase(Dialect dialect) throws IOException {
        postgres = postgres == null && dialect == Dialect.POSTGRESQL ? new TestPostgres() : postgres;
        return dialect == Dialect.SQLITE ? HistoryTables.newSqlite() : postgres.newDatabase("ties" + databases++);
    }

    /** An argument may be several, as an array or as flags with spaces between. */
    private static Cli.Result run(Object... args) {
        return Cli.run(Stream.concat(
                        Stream.of(args)
                                .flatMap(arg -> arg instanceof String[] some
                                        ? Stream.of(some)
                                        : Stream.of(arg.toString().split(" (?=--)"))),
                        Stream.of(ZONE, "--output=json"))
                .toArray());
    }

    private static List<Report> reports(Cli.Result result) {
        return result.success()
                .lines()
                .map(line -> ReportJson.read(line.getBytes(UTF_8)))
                .toList();
    }
}
