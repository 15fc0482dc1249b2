package io.hubdrift.cli;

import static io.hubdrift.testing.MarkedStaff.ALIAS;
import static io.hubdrift.testing.MarkedStaff.KEY;
import static io.hubdrift.testing.MarkedStaff.MARKER;
import static io.hubdrift.testing.MarkedStaff.assertLacks;
import static io.hubdrift.testing.MarkedStaff.id;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.file.FileRun;
import io.hubdrift.people.Pseudonyms;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.MarkedStaff;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pseudonyms and reports on groups alone, through the commands that need no broker. */
class PrivacyTest {
    private static final String WITH_KEY = "--pseudonym-key=" + KEY;

    @TempDir
    Path folder;

    @Test
    void aPseudonymIsTheStartOfAnHmacAndNeverChanges() {
        // printf p-ana | openssl dgst -sha256 -hmac KEY, and the same of "key" for the last four digits.
        assertThat(Cli.run("people", "pseudonym", " ana", WITH_KEY).success())
                .isEqualTo("p-595841513362086f4d31edb0\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--tie-kind=undirected", "--tie-kind=directed", "--cumulative"})
    void theMarkerIsNowhereAndEveryScoreIsAsWithoutAKey(String flag) {
        String plain = HistoryTables.newSqlite();
        String hidden = HistoryTables.newSqlite();
        List<String> flags =
                List.of(flag, "--group-by=team,manager", "--exclude=" + id(5) + ",*116@*", "--watch=" + ALIAS);
        replay(flags, "--history-url=" + plain).success();
        Cli.Result result = replay(flags, "--history-url=" + hidden, WITH_KEY);

        assertLacks("the output", result.success() + result.err(), MARKER, KEY);
        assertLacks("the rows", MarkedStaff.rowsIn(hidden), MARKER, KEY);
        Pseudonyms pseudonyms = new Pseudonyms(KEY, false);
        Map<String, Double> scores = scores(hidden, node -> node);
        assertThat(scores(plain, node -> node.contains(MARKER) ? pseudonyms.ofPerson(node) : node))
                .hasSameSizeAs(scores)
                .hasSizeGreaterThan(100)
                .allSatisfy((place, score) ->
                        assertThat(scores.get(place)).as(place).isCloseTo(score, Offset.offset(1e-9)));
        String watched = "SELECT DISTINCT node FROM alerts WHERE type = 'watched-node' AND graph = 'default'";
        assertThat(HistoryTables.column(hidden, watched)).containsExactly(pseudonyms.ofPerson(id(0)));
    }

    @Test
    void pseudonymsAreNotHashedAgainAndThoseOfAnotherKeyAreRefused() {
        // Only the reader knows the alias.
        Cli.Result sent = Cli.run("send", "--dry-run", MarkedStaff.file(folder, 8), WITH_KEY);
        assertLacks("what is sent", sent.success() + sent.err(), MARKER);
        Path clean = FileRun.write(folder, "clean.jsonl", sent.out());
        Object[] flags = {
            "--people=" + MarkedStaff.directory(folder), "--exclude=" + id(3) + ",p*", "--output=json", WITH_KEY
        };

        assertThat(Cli.run(ArrayUtils.addAll(new Object[] {"replay", clean}, flags))
                        .success())
                .isEqualTo(Cli.run(ArrayUtils.addAll(new Object[] {"replay", MarkedStaff.file(folder, 8)}, flags))
                        .success());
        assertThat(Cli.run("replay", clean, WITH_KEY + "2").refusal())
                .contains("another --pseudonym-key")
                .doesNotContain(KEY);
        assertThat(Cli.run("replay", clean, WITH_KEY, "--group-by=domain").refusal())
                .contains("--group-by domain");
    }

    @Test
    void pseudonymsCanBeGroupedByDomain() {
        Path before = FileRun.write(folder, "before", "a@x.org b@y.org\nc@gmail.com a@x.org\n");
        Path after = FileRun.write(folder, "after", "a@x.org b@y.org\nb@y.org d@z.org\n");
        Object[] command = {
            "compare", before, after, "--group-by=domain", "--groups-only", "--min-group-size=1", "--output=json"
        };

        assertThat(Cli.run(ArrayUtils.add(command, WITH_KEY)).success())
                .contains("z.org")
                .isEqualTo(Cli.run(command).success());
    }

    @Test
    void aWeakKeyAndWhatCannotWorkAreRefusedWithoutShowingTheKey() {
        assertThat(replay(List.of(), "--pseudonym-key=kkwv").refusal())
                .contains("at least 16")
                .doesNotContain("kkwv");
        assertThat(replay(List.of(), "--pseudonym-kye", KEY).refusal()).doesNotContain(KEY);
        assertThat(Cli.runWith(Map.of("HUBDRIFT_PSEUDONYM_KEY", ""), "replay", MarkedStaff.file(folder, 1))
                        .refusal())
                .contains("at least 16");
        assertThat(replay(List.of(WITH_KEY), "--watch=*@example.org").refusal()).contains("a pattern in --watch");
        assertThat(replay(List.of(WITH_KEY), "--ignore=*[bot]").refusal()).contains("a pattern in --ignore");
        assertThat(replay(List.of(), "--groups-only").refusal()).contains("needs --group-by");
        assertThat(Cli.run("people", "pseudonym", "ana").refusal()).contains("HUBDRIFT_PSEUDONYM_KEY");
    }

    @Test
    void badRowsAndABadDirectoryAreReportedWithoutTheirIds() {
        Path events = FileRun.write(
                folder,
                "bad.jsonl",
                String.join(
                        "\n",
                        Stream.concat(MarkedStaff.events(0, 2).stream(), MarkedStaff.badRecords().stream())
                                .toList()));
        Cli.Result skipped = Cli.run("replay", events, "--skip-bad-rows", WITH_KEY);
        assertThat(skipped.err()).contains("skipped 6 bad rows");
        assertLacks("the notes", skipped.success() + skipped.err(), MARKER);

        Path people = FileRun.write(
                folder, "clash.csv", "id,aliases\n" + id(1) + "," + ALIAS + "\n" + id(2) + "," + ALIAS + "\n");
        assertThat(Cli.run("replay", events, "--people", people, WITH_KEY).refusal())
                .contains("line 2 and line 3")
                .doesNotContain(MARKER);
    }

    @Test
    void aDraftDirectoryHasRealIdsWhateverTheKey() {
        assertThat(Cli.run("people", "suggest", MarkedStaff.file(folder, 1), WITH_KEY)
                        .success())
                .contains(id(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--top=20", WITH_KEY})
    void withGroupsOnlyNoPersonIsAnywhereAndSmallGroupsAreFolded(String flag) {
        String history = HistoryTables.newSqlite();
        Cli.Result result = replay(List.of("--group-by=team", "--groups-only", flag), "--history-url=" + history);

        String everything = result.success() + result.err() + MarkedStaff.rowsIn(history);
        assertLacks("the output and the rows", everything, MARKER, "Legal", "Board");
        assertThat(everything).doesNotContainPattern("p-[0-9a-f]{24}");
        assertThat(HistoryTables.column(history, "SELECT DISTINCT graph || ' ' || node FROM node_scores"))
                .containsExactlyInAnyOrder("default/team Sales", "default/team Research", "default/team other");

        // The same as if the small teams had been one in the directory, and people were reported on too.
        String merged = HistoryTables.newSqlite();
        Path people = FileRun.write(
                folder,
                "merged.csv",
                MarkedStaff.bytesUnder(MarkedStaff.directory(folder))
                        .replaceFirst("^.*?id,", "id,")
                        .replaceAll("Legal|Board", "other"));
        Cli.run("replay", MarkedStaff.file(folder, 8), "--people", people, "--group-by=team", "--history-url=" + merged)
                .success();
        assertThat(scores(merged, node -> node)).containsAllEntriesOf(scores(history, node -> node));
    }

    @Test
    void aGroupThatIsSmallInEitherSnapshotIsFoldedInBoth() {
        Path people = FileRun.write(folder, "teams.csv", "id,team\na1,A\na2,A\nb1,B\nb2,B\nc1,C\nc2,C\n");
        Path before = FileRun.write(folder, "before", "a1 b1\na2 b2\nc1 a1\nc2 a1\n");
        Path after = FileRun.write(folder, "after", "a1 b1\na2 b2\nc1 a1\n");

        JsonNode report = Http.parse(Cli.run(
                        "compare",
                        before,
                        after,
                        "--people",
                        people,
                        "--group-by=team",
                        "--groups-only",
                        "--min-group-size=2",
                        "--output=json")
                .success());

        assertThat(report.findValuesAsText("node")).containsOnly("A", "B", "other");
        assertThat(report.at("/change/nodesRemoved").asInt()).isZero();
        assertThat(report.at("/change/edgesReweighted").asInt()).isOne();
    }

    private Cli.Result replay(List<String> flags, String... more) {
        return Cli.run(Stream.of(
                        List.of(
                                "replay",
                                MarkedStaff.file(folder, 8),
                                "--output=json",
                                "--people=" + MarkedStaff.directory(folder)),
                        flags,
                        List.of(more))
                .flatMap(List::stream)
                .toArray());
    }

    private static Map<String, Double> scores(String url, UnaryOperator<String> nodes) {
        return HistoryTables.rows(url, "SELECT * FROM node_scores WHERE score IS NOT NULL").stream()
                .collect(Collectors.toMap(
                        row -> row.get("graph") + " " + row.get("window_end") + " "
                                + nodes.apply((String) row.get("node")),
                        row -> (Double) row.get("score")));
    }
}
