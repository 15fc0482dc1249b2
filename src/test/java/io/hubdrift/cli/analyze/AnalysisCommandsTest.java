package io.hubdrift.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.cli.Cli;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.TestBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisCommandsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void write() throws IOException {
        Files.writeString(folder.resolve("@ties"), "ada bo\nbo cy\ncy ada\ncy dan\ndan eve\neve fay\nfay dan\n");
        Files.writeString(folder.resolve("@groups"), "node,group\nada,x\nbo,x\ncy,x\ndan,y\neve,y\nfay,y\n");
        Files.writeString(folder.resolve("@events"), """
            source,target,time,graph
            ada,bo,2020-01-01,db
            bo,cy,2020-01-01,db
            cy,dan,2020-01-01,ml
            dan,eve,2020-01-01,ml
            ada,bo,2021-01-01,db
            bo,cy,2021-01-01,db
            cy,dan,2021-01-01,ml
            cy,eve,2021-01-01,ml
            x,y,2021-01-01,art
            """);
    }

    @Test
    void centralityListsEveryNodeAndCanFollowArcs() throws IOException {
        Files.writeString(folder.resolve("@arcs"), "z a 3\nz b 1\na z 1\n");

        assertThat(run("analyze centrality @ties --measure betweenness --output json")
                        .success())
                .startsWith("{\"scores\":[{\"node\":\"cy\",\"score\":6},{\"node\":\"dan\",\"score\":6},")
                .endsWith("{\"node\":\"fay\",\"score\":0}]}\n");
        assertThat(run("analyze centrality @ties --measure degree --top 1").success())
                .isEqualTo("  rank  node  score\n     1  cy        3\n");
        JsonNode authorities = json("analyze centrality @arcs --directed --measure authority");
        assertThat(authorities.findValuesAsText("node")).containsExactly("a", "b", "z");
        assertThat(authorities.at("/scores/0/score").asDouble()).isCloseTo(0.75, within(1e-9));
        assertThat(json("analyze centrality @arcs --directed").findValuesAsText("node"))
                .containsExactly("z", "a", "b");
    }

    @Test
    void communitiesComeWithTheirQualityAndAgreement() {
        JsonNode found = json("analyze communities @ties --method spectral --cut normalized --known-groups @groups");

        assertThat(found.get("agreement").asDouble()).isEqualTo(1);
        assertThat(found.get("modularity").asDouble()).isCloseTo(5.0 / 14, within(1e-12));
        assertThat(found.at("/communities/0").toString())
                .startsWith("{\"members\":[\"cy\",\"ada\",\"bo\"],\"internalDensity\":1,\"edgesInside\":3,");
        assertThat(run("analyze dense @ties --output csv").success()).contains("quasi-clique,3,3,1,cy|ada|bo\n");
    }

    @Test
    void knownGroupsMayComeBeforeTheirNodes() throws IOException {
        Files.writeString(folder.resolve("@turned"), "team,name\nx,ada\nx,bo\nx,cy\ny,dan\ny,eve\ny,fay\n");

        assertThat(json("analyze communities @ties --known-groups @turned")
                        .get("agreement")
                        .asDouble())
                .isEqualTo(1);
    }

    @Test
    void graphsAreComparedByIdOrByShape() throws IOException {
        Files.writeString(
                folder.resolve("@twin"),
                Files.readString(folder.resolve("@ties")).toUpperCase(Locale.ROOT));

        assertThat(json("analyze similarity @ties @twin").get("similarity")).hasToString("[[1,0],[0,1]]");
        assertThat(json("analyze similarity @ties @twin --match shape")
                        .at("/similarity/0/1")
                        .asDouble())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void incidentsAreLearntFromWindowsAndMoleculesFromAFolder() throws IOException {
        StringBuilder events = new StringBuilder();
        for (int day = 10; day < 30; day++) {
            events.append("a b 2020-01-D\nb n%d 2020-01-D\n%s 2020-01-D\n"
                    .formatted(day, day % 4 == 0 ? "x y" : "b c")
                    .replace("D", "" + day));
        }
        Files.writeString(folder.resolve("@days"), events);
        Path molecules = Files.createDirectory(folder.resolve("@tu"));
        Files.writeString(molecules.resolve("M_A.txt"), "1, 2\n2, 1\n4, 5\n5, 4\n");
        Files.writeString(molecules.resolve("M_graph_indicator.txt"), "1\n1\n1\n2\n2\n");
        Files.writeString(molecules.resolve("M_graph_labels.txt"), "1\n-1\n");
        Files.writeString(molecules.resolve("M_node_labels.txt"), "0\n1\n1\n0\n1\n");

        assertThat(json("analyze classify @days --incidents 2020-01-12,2020-01-16,2020-01-20,2020-01-24,2020-01-28"))
                .hasToString("{\"graphs\":20,\"classes\":{\"incident\":5,\"ordinary\":15},"
                        + "\"accuracy\":1,\"majority\":0.75}");
        // Three pairs of atoms match, and two of them have one walk of each length.
        assertThat(json("analyze similarity @tu").at("/kernel/0/1").asDouble()).isCloseTo(5, within(1e-9));
        assertThat(run("analyze classify @tu").refusal()).contains("at least 3 graphs in each");
        Files.writeString(molecules.resolve("M_A.txt"), "1, 5\n");
        assertThat(run("analyze similarity @tu").refusal()).contains("M_A.txt: line 1: its two nodes are in different");
    }

    @Test
    void predictNamesAFriendOfAFriend() {
        assertThat(run("predict @ties --node ada --output csv").success())
                .startsWith("rank,source,target,score\n1,ada,dan,0.91023922662683");
    }

    @Test
    void crossRankPrintsEachGraphAndCanRankWhoIsChanging() {
        List<JsonNode> changing = run("crossrank @events --prior change --window 1y --output json")
                .success()
                .lines()
                .map(Http::parse)
                .toList();

        assertThat(changing).extracting(graph -> graph.get("graph").asText()).containsExactly("art", "db", "ml");
        // Nothing changed in db, so all of its score has come in through cy.
        assertThat(changing.get(1).findValuesAsText("node")).containsExactly("cy", "bo", "ada");
        assertThat(run("crossrank @events --prior change --since 2021-01-01 --window 1y --a 0")
                        .success())
                .contains("No node of db has a score.");
        assertThat(run("crossrank @events --until 2021-01-01").success()).doesNotContain("art");
        assertThat(json("crossquery @events --node cy --from db --to ml --fast").findValuesAsText("node"))
                .containsExactly("dan", "eve");
        assertThat(json("crossquery @events --node cy --from db --to art").get("scores"))
                .isEmpty();
    }

    @Test
    void crossRankReadsTheInputTopicAsItDoesAFile() {
        String kafka = " --bootstrap-servers " + TestBroker.cluster() + " --edges-topic related";
        assertThat(run("crossrank" + kafka).refusal()).contains("there is no topic related");

        run("send @events" + kafka).success();

        assertThat(run("crossrank --output json" + kafka).success())
                .isEqualTo(run("crossrank @events --output json").success());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        predict @ties --node Adda                         | 'Adda' is no node; the nearest are 'ada'
        predict @ties --features @groups                  | 'x' in column 2 is not a number
        crossquery @events --node ada --from dbs --to ml  | 'dbs' is no graph; the nearest are 'db'
        crossquery @events --node eve --from db --to ml   | 'eve' is no node in db; the nearest are
        crossrank @events --main @ties                    | 'ada' is no graph
        crossrank @events --c 1                           | must be below 1
        crossrank @events --since 2030-01-01              | no ties in that time
        analyze centrality @ties --measure core --directed | --directed is for pagerank
        analyze communities @ties --groups 2              | louvain finds the number of groups itself
        analyze communities @ties --method mixture --groups 7 | there are 6 nodes
        analyze communities @ties --known-groups @events  | 'cy' is in another group already
        analyze classify @events                          | give --incidents
        evaluate links @events --window 1y                | no window has 5 new ties
        """)
    void aMistakeGetsAPlainMessage(String command, String message) {
        assertThat(run(command).refusal()).contains(message);
    }

    private JsonNode json(String command) {
        return Http.parse(run(command + " --output json").success());
    }

    /** A word that starts with @ is a file of the test's. */
    private Cli.Result run(String command) {
        return Cli.run(Stream.of(command.split(" "))
                .map(word -> word.startsWith("@") ? folder.resolve(word) : word)
                .toArray());
    }
}
