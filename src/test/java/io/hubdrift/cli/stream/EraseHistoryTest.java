package io.hubdrift.cli.stream;

import static io.hubdrift.testing.MarkedStaff.ALIAS;
import static io.hubdrift.testing.MarkedStaff.KEY;
import static io.hubdrift.testing.MarkedStaff.MARKER;
import static io.hubdrift.testing.MarkedStaff.assertLacks;
import static io.hubdrift.testing.MarkedStaff.id;
import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.cli.Cli;
import io.hubdrift.history.HistoryEntry;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.people.Pseudonyms;
import io.hubdrift.report.render.RedactedJson;
import io.hubdrift.testing.DailyStory;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.MarkedStaff;
import io.hubdrift.testing.TestPostgres;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code erase} with a history alone. */
class EraseHistoryTest {
    private static final String OTHERS =
            "SELECT graph, window_end, node, rank, score, standing FROM node_scores WHERE node <> '" + id(0)
                    + "' ORDER BY 1, 2, 3";

    @TempDir
    Path folder;

    private final String sqlite = HistoryTables.newSqlite();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thePersonIsInNoRowAndOthersKeepTheirScores(boolean isPostgres) throws IOException {
        try (TestPostgres postgres = isPostgres ? new TestPostgres() : null) {
            String url = isPostgres ? postgres.newDatabase("erase") : sqlite;
            replay(url, "--group-by=team,manager", "--watch=*");
            List<Map<String, Object>> scores = HistoryTables.rows(url, OTHERS);
            assertThat(MarkedStaff.rowsIn(url)).contains(MarkedStaff.signsOfFirst());

            // The history knows whose alias this is.
            assertThat(erase(url, ALIAS).success()).contains(id(0), "8 windows of 'replay'", "backups");

            assertLacks("the rows", MarkedStaff.rowsIn(url), MarkedStaff.signsOfFirst());
            assertThat(HistoryTables.rows(url, OTHERS)).isEqualTo(scores);
            assertThat(HistoryTables.column(url, "SELECT reason FROM alerts WHERE node = '" + id(1) + "'"))
                    .isNotEmpty()
                    .allMatch(reason -> reason.startsWith(MarkedStaff.name(1)));
            if (!isPostgres) {
                assertLacks(
                        "the file",
                        MarkedStaff.bytesUnder(
                                Path.of(url.substring("jdbc:sqlite:".length())).getParent()),
                        MarkedStaff.signsOfFirst());
            }
            Object[] periods = {
                "compare", "--before=2004-05-01..2004-05-03", "--after=2004-05-04..2004-05-08", "--output=json"
            };
            assertThat(Http.parse(Cli.run(ArrayUtils.add(periods, "--history-url=" + url))
                                    .success())
                            .get("hubs")
                            .findValues("score"))
                    .isNotEmpty()
                    .isEqualTo(Http.parse(Cli.run(ArrayUtils.addAll(
                                            periods,
                                            MarkedStaff.file(folder, 8),
                                            "--people",
                                            MarkedStaff.directory(folder),
                                            "--exclude",
                                            id(0)))
                                    .success())
                            .get("hubs")
                            .findValues("score"));

            assertLacks(
                    "a later replay",
                    replay(url, "--group-by=manager") + MarkedStaff.rowsIn(url),
                    MarkedStaff.signsOfFirst());
            assertThat(erase(url, id(0)).success()).contains("0 windows");
        }
    }

    @Test
    void aWindowThatComesAfterTheErasureIsStoredAsOneThatCameBefore() {
        List<HistoryEntry> entries = DailyStory.climbAndDecline().scenario().entries(1000);
        String later = HistoryTables.newSqlite();
        HistoryTables.fill(HistoryTables.unlimited(sqlite), "app", entries);
        HistoryTables.fill(HistoryTables.unlimited(later), "app", entries.subList(0, 4));

        assertThat(erase(sqlite, "ada").success()).contains("the service 'app', which still uses their events");
        erase(later, "ada").success();
        HistoryTables.fill(HistoryTables.unlimited(later), "app", entries);

        assertThat(HistoryTables.of(later, "app")).isEqualTo(HistoryTables.of(sqlite, "app"));
        assertLacks("the rows", MarkedStaff.rowsIn(later) + MarkedStaff.rowsIn(sqlite), "\"ada\"", "\nada\n", "ada ");
    }

    @Test
    void aWrongIdOrAnswerErasesNobody() {
        replay(sqlite, "--group-by=team");
        String rows = MarkedStaff.rowsIn(sqlite);

        for (String wrong : List.of(
                id(0) + "x", MARKER + "100", "*", "%", "Sales", MarkedStaff.name(0), ALIAS.toUpperCase(Locale.ROOT))) {
            assertThat(erase(sqlite, wrong).refusal()).contains("is unknown");
        }
        assertThat(erase(sqlite, " ").refusal()).contains("empty");
        assertThat(Cli.answering("n\n", "erase", id(0), "--history-url=" + sqlite)
                        .exitCode())
                .isOne();
        assertThat(Cli.run("erase", id(0), "--history-url=" + sqlite).err()).contains("--yes");
        assertThat(erase(HistoryTables.newSqlite(), id(0)).refusal()).contains("there is no history");

        assertThat(MarkedStaff.rowsIn(sqlite)).isEqualTo(rows);
    }

    @Test
    void anAddressIsErasedInAnyCaseAndOnlyFromTheApplicationThatIsNamed() {
        replay(sqlite, "--application-id=one");
        replay(sqlite, "--application-id=other");

        erase(sqlite, "Somebody <" + id(19).toUpperCase(Locale.ROOT) + ">", "--application-id=one")
                .success();

        for (String view : List.of("node_scores", "people")) {
            assertThat(HistoryTables.column(
                            sqlite, "SELECT DISTINCT application FROM " + view + " WHERE node = '" + id(19) + "'"))
                    .containsExactly("other");
        }
    }

    @Test
    void aPseudonymIsErasedByItselfOrByTheRealIdAndTheKey() {
        Pseudonyms pseudonyms = new Pseudonyms(KEY, false);
        replay(sqlite, "--pseudonym-key=" + KEY);

        assertThat(erase(sqlite, id(0)).refusal()).contains("--pseudonym-key");
        erase(sqlite, ALIAS, "--pseudonym-key=" + KEY).success();
        erase(sqlite, pseudonyms.ofPerson(id(1))).success();

        assertLacks(
                "the rows",
                replay(sqlite, "--pseudonym-key=" + KEY) + MarkedStaff.rowsIn(sqlite),
                MARKER,
                pseudonyms.ofPerson(id(0)),
                pseudonyms.ofPerson(ALIAS),
                pseudonyms.ofPerson(id(1)));
    }

    @Test
    void aLeaderWhoIsErasedGoesFromTheReasonOfAnotherAlert() {
        byte[] alert = """
                {"node":"b","name":"Bo","reason":"Bo is new. They have moved to the community of Al.",\
                "evidence":{"newPartners":["a","c"]},"names":{"a":"Al","b":"Bo"}}""".getBytes(StandardCharsets.UTF_8);

        assertThat(RedactedJson.ofAlert(alert, ErasedIds.NONE.listOf(List.of("a")), false)
                        .orElseThrow())
                .asString()
                .isEqualTo("""
                {"node":"b","name":"Bo","reason":"Bo is new. They have moved to another community.",\
                "evidence":{"newPartners":["c"]},"names":{"b":"Bo"}}""");
        assertThat(RedactedJson.ofAlert(alert, ErasedIds.NONE.listOf(List.of("b")), false))
                .isEmpty();
    }

    private String replay(String url, String... flags) {
        return Cli.run(ArrayUtils.addAll(
                        new Object[] {
                            "replay",
                            MarkedStaff.file(folder, 8),
                            "--output=json",
                            "--people=" + MarkedStaff.directory(folder),
                            "--history-url=" + url
                        },
                        (Object[]) flags))
                .success();
    }

    private static Cli.Result erase(String url, String id, String... flags) {
        return Cli.run(
                ArrayUtils.addAll(new Object[] {"erase", id, "--yes", "--history-url=" + url}, (Object[]) flags));
    }
}
