package io.hubdrift.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.hubdrift.alert.Alert;
import io.hubdrift.file.FileRun;
import io.hubdrift.graph.Way;
import io.hubdrift.report.Report;
import io.hubdrift.report.Report.RankedHub;
import io.hubdrift.report.render.ReportJson;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tries {@code --tie-kind} through the commands, on the manual's example among others. */
class TieKindTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"undirected, spam", "directed, cy", "mutual, bo"})
    void eachKindHasItsOwnLeaderInTheManualsExample(String kind, String leader) {
        Path before = FileRun.write(folder, "before", "ada bo\nbo ada\n");
        Path after = FileRun.write(
                folder,
                "after",
                "ada bo\nbo ada\nbo cy\ncy bo\ncy di\ncy ed\ncy flo\n"
                        + "spam ada\nspam di\nspam gus\nspam hal\nspam ivy\n");

        Report report = read(Cli.run("compare", before, after, "--tie-kind", kind, "--output=json")
                .success());

        assertThat(report.hubs().both().get(0).node()).isEqualTo(leader);
    }

    @Test
    void anUnfollowLeavesTheFollowBack() {
        Path events = FileRun.write(folder, "follows.csv", """
        source,target,time,op
        ada,bo,2024-01-01,add
        bo,ada,2024-01-01,add
        ada,bo,2024-01-02,remove
        """);

        Report last = replay(events, "--cumulative").get(1);

        assertThat(last.window().edges()).isEqualTo(1);
        RankedHub ada = last.hubs().both().get(0);
        assertThat(ada.lost()).containsExactly(new Report.Tie("bo", 1, 0, Way.OUT));
        assertThat(ada.kept()).containsExactly(new Report.Tie("bo", 1, 1, Way.IN));
        assertThat(List.of(ada.inDegreeAfter(), ada.outDegreeAfter())).containsExactly(1, 0);
    }

    @Test
    void anAlertSaysWhoReachedOut() {
        StringBuilder rows = new StringBuilder("source,target,time\n");
        for (int day = 1; day <= 9; day++) {
            for (int i = 0; i < 60; i++) {
                rows.append("n" + i + ",n" + (i + 1) + ",2024-01-0" + day + "\n");
            }
            rows.append("writer,star,2024-01-0" + day + "\nstar,both,2024-01-0" + day + "\n");
        }
        for (int i = 0; i < 15; i++) {
            rows.append("writer,n" + i + ",2024-01-09\nn" + (20 + i) + ",star,2024-01-09\n");
            rows.append(i < 5 ? "both,n" + (40 + i) : "n" + (40 + i) + ",both").append(",2024-01-09\n");
        }

        List<Alert> alerts = replay(
                        FileRun.write(folder, "mail.csv", rows.toString()),
                        "--alert-rate=5",
                        "--alert-types=emerging-collaborator")
                .get(8)
                .alerts();

        assertThat(alerts)
                .filteredOn(alert -> alert.node() != null)
                .extracting(
                        Alert::node,
                        alert -> alert.evidence().reachedOut(),
                        alert -> alert.evidence().soughtOut())
                .containsExactlyInAnyOrder(tuple("writer", 15, 0), tuple("star", 0, 15), tuple("both", 5, 10));
        assertThat(alerts)
                .anyMatch(alert -> alert.reason().contains("They reached out to 5 and were sought out by 10 of them."));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "*Vertices 2\n1 a\n2 b\n*Arcs\n1 2\n",
                "% asym unweighted\na b\n",
                "<graphml><graph edgedefault='directed'><edge source='a' target='b'/></graph></graphml>",
                "<gexf><graph defaultedgetype='directed'><edges><edge source='a' target='b'/></edges></graph></gexf>"
            })
    void aDirectedFileThatIsReadAsUndirectedGetsANote(String text) {
        Path file = FileRun.write(folder, "graph", text);
        Cli.Result directed = FileRun.compare(file, "--tie-kind directed");

        assertThat(FileRun.compare(file, "").err()).contains("--tie-kind directed");
        assertThat(directed.err()).doesNotContain("--tie-kind");
        assertThat(read(directed.success()).window().edges()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n",
                "% sym unweighted\na b\n",
                "{\"members\":[\"a\",\"b\"]}\n",
                "<graphml><graph edgedefault='undirected'><edge source='a' target='b'/></graph></graphml>",
                "<gexf><graph defaultedgetype='undirected'><edges><edge source='a' target='b'/></edges></graph></gexf>"
            })
    void anUndirectedFileGivesBothWays(String text) {
        Path file = FileRun.write(folder, "graph", text);

        assertThat(FileRun.compare(file, "").err()).doesNotContain("--tie-kind");
        assertThat(read(FileRun.compare(file, "--tie-kind directed").success())
                        .window()
                        .edges())
                .isEqualTo(2);
    }

    @Test
    void anUpdateThatTurnsARowRoundTurnsItsTie() {
        Path changes = FileRun.write(folder, "changes.jsonl", """
        {"op":"c","after":{"a":"ada","b":"bo"},"source":{"ts_ms":1704067200000}}
        {"op":"u","before":{"a":"ada","b":"bo"},"after":{"a":"bo","b":"ada"},"source":{"ts_ms":1704153600000}}
        """);

        RankedHub ada = replay(changes, "--cumulative", "--source-field=/after/a", "--target-field=/after/b")
                .get(1)
                .hubs()
                .both()
                .get(0);

        assertThat(ada.lost()).containsExactly(new Report.Tie("bo", 1, 0, Way.OUT));
        assertThat(ada.gained()).containsExactly(new Report.Tie("bo", 0, 1, Way.IN));
    }

    private static List<Report> replay(Path events, String... flags) {
        Object[] words = Stream.concat(
                        Stream.of("replay", events, "--tie-kind=directed", "--output=json"), Stream.of(flags))
                .toArray();
        return Cli.run(words).success().lines().map(TieKindTest::read).toList();
    }

    private static Report read(String json) {
        return ReportJson.read(json.getBytes(StandardCharsets.UTF_8));
    }
}
