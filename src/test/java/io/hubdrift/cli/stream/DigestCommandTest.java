package io.hubdrift.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.alert.Alert;
import io.hubdrift.cli.Cli;
import io.hubdrift.history.HistoryEntry;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.OddIds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DigestCommandTest {
    private static final String TEAM = HistoryTables.newSqlite();

    /** Twelve regulars over 14 days, of whom r0 leaves on the ninth, when gus arrives. The 13th has no events. */
    @BeforeAll
    static void replay(@TempDir Path folder) throws IOException {
        List<String> rows = new ArrayList<>(List.of("source,target,time"));
        for (int day = 1; day <= 14; day += day == 12 ? 2 : 1) {
            String time = "," + LocalDate.of(2024, 3, day) + (day == 14 ? "T01:00:00Z" : "T23:00:00Z");
            for (int i = day < 9 ? 0 : 1; i < 12; i++) {
                for (int j = i + 1; j < 12; j++) {
                    rows.add("r" + i + ",r" + j + time);
                }
                if (day >= 9) {
                    rows.addAll(List.of("gus,r" + i + time, "gus,x" + i + time));
                }
            }
        }
        Path events = Files.write(folder.resolve("events.csv"), rows);
        Path people = Files.writeString(
                folder.resolve("people.csv"), "id,name\ngus,Gus *Willow*\nr0,Femi <b>[x](http://a) @all\n");
        Cli.run("replay", events, "--window=1d", "--people=" + people, "--history-url=" + TEAM)
                .success();
    }

    @Test
    void aPeriodSaysWhoJoinedWhoDriftsWhatIsUnusualAndWhatWasMissed() {
        String digest = digest(TEAM, "--from=2024-03-06").success();

        assertThat(digest)
                .contains(
                        "## 2024-03-05 to 2024-03-14",
                        "This covers 10 windows of time, of which the last is 2024-03-14.");
        assertThat(under("Joined the core", digest))
                .contains("**Gus \\*Willow\\*** has joined the core")
                .hasLineCount(3)
                .contains("A standing adds up");
        assertThat(under("Drifting away", digest))
                .contains("**Femi &lt;b&gt;\\[x\\](http\\://a) @\u2060all** is drifting away")
                .hasLineCount(1);
        assertThat(under("Unusual", digest)).contains("- 2024-03-09: **Gus \\*Willow\\*** is new, and worked with 22");
        assertThat(under("Missed data", digest)).contains("- 2024-03-13: No event was counted.");
    }

    @Test
    void theDefaultIsTheLatestWindowWithWhatItsBaselineMissed() {
        HistoryTables.execute(TEAM, """
                INSERT INTO hubdrift_late SELECT application_id, graph_key, 1710288000000, 9e18, 7, 0
                FROM hubdrift_graphs""");

        String digest = digest(TEAM).success();

        assertThat(digest).contains("## 2024-03-14\n").doesNotContain("has joined");
        assertThat(under("Missed data", digest))
                .contains(
                        "- 2024-03-13, the window before: No event was counted. 7 events came too late to be counted.");
    }

    @Test
    void aCoreThatIsWarmingUpIsNotCalledCalm() {
        assertThat(under("Drifting away", digest(TEAM, "--to=2024-03-03").success()))
                .startsWith("Not known");
    }

    @Test
    void namesStayTextAndEveryGraphHasAChapter() {
        String url = HistoryTables.newSqlite();
        HistoryTables.fill(
                HistoryTables.unlimited(url), "app", OddIds.scenario().entries(100));
        List<HistoryEntry> others =
                EventScenario.random(3, EventScenario.START_MS, 11, 450, 400).entries(100);
        HistoryTables.fill(HistoryTables.unlimited(url), "app", others);

        String html = digest(url, "--output=html", "--to=2030-01-01").success()
                + digest(TEAM, "--output=html", "--to=2030-01-01").success();

        assertThat(html.replaceAll("(?s)<!DOCTYPE.*?<body>|</(body|html)>|</?(h[123]|p|ul|li|strong)>", ""))
                .doesNotContain("<")
                .contains("a/b &lt;i&gt;&amp;", "Femi &lt;b&gt;[x](http://a) @all is drifting", "This one has since")
                .contains(others.stream()
                        .flatMap(entry -> entry.alerts().stream())
                        .filter(alert -> alert.type().isAboutCore())
                        .map(Alert::reason)
                        .toList());
        assertThat(digest(url, "--graph", OddIds.GRAPH).success())
                .containsOnlyOnce("\n## ")
                .contains("## a/b &lt;i&gt;&amp;\"c\"?\\#% d'e\\\\, ");
    }

    @Test
    void aPeriodWithoutAWindowIsRefused() {
        assertThat(digest(TEAM, "--from=2025-01-01").refusal())
                .contains("no window ends between", "from 2024-03-02 00:00 UTC to 2024-03-15 00:00 UTC");
        assertThat(digest(TEAM, "--graph=other").refusal()).contains("default");
    }

    private static String under(String heading, String digest) {
        return digest.split("### " + heading + "\n")[1].split("\n#")[0].strip();
    }

    private static Cli.Result digest(String url, String... words) {
        return Cli.run(Stream.concat(Stream.of("digest", "--history-url=" + url), Stream.of(words))
                .toArray());
    }
}
