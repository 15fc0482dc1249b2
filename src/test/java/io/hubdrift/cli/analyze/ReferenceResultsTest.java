package io.hubdrift.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hubdrift.cli.Cli;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.report.Report.RankedHub;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.testing.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the top 100 on real graphs against those of an independent, cubic implementation. */
class ReferenceResultsTest {
    @ParameterizedTest
    @CsvSource({
        "dblp-mining, both, hops",
        "dblp-mining, both, inverse",
        "dblp-mining, both, neg-log",
        "dblp-mining, both, one-minus",
        "dblp-mining, emerging, hops",
        "dblp-mining, fading, hops",
        "dblp-topics, both, hops",
        "dblp-topics, emerging, hops",
        "college-arcs, both, hops.directed",
        "college-arcs, both, hops.mutual"
    })
    void theTopHundredAgree(String pair, String direction, String variant) throws IOException {
        String[] distanceAndKind = (variant + ".undirected").split("\\.");
        List<String> expected = Files.readAllLines(
                PublicData.file("../reference/expected/" + pair + "." + direction + "." + variant + ".tsv"));

        String json = Cli.run(
                        "compare",
                        PublicData.file("pairs/" + pair + ".before.tsv"),
                        PublicData.file("pairs/" + pair + ".after.tsv"),
                        "--distance",
                        distanceAndKind[0],
                        "--tie-kind",
                        distanceAndKind[1],
                        "--betweenness",
                        "exact",
                        "--top",
                        100,
                        "--output",
                        "json")
                .success();

        List<RankedHub> hubs =
                ReportJson.read(json.getBytes(UTF_8)).hubs().in(Direction.valueOf(direction.toUpperCase(Locale.ROOT)));
        assertThat(hubs).hasSize(expected.size() - 1);
        for (RankedHub hub : hubs) {
            String[] row = expected.get(hub.rank()).split("\t");
            assertThat(hub.node()).isEqualTo(row[0]);
            assertThat(hub.score()).isCloseTo(Double.parseDouble(row[1]), within(1e-9));
            assertThat(hub.deltaBetweenness()).isEqualTo(Long.parseLong(row[2]));
        }
    }
}
