package io.hubdrift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.testing.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MethodCommandsTest {
    private static final String GENES = """
        gene,s1,s2,s3,s4,s5,s6
        a,1,2,3,4,5,6
        b,1,2,3,4,5,7
        c,6,1,4,2,3,5
        d,2,5,1,6,4,3
        """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"random", "evolving", "erdos-renyi", "kronecker", "modular"})
    void aSimulatedPairIsRepeatableAndCanBeEvaluated(String model) throws IOException {
        Path before = folder.resolve("new/before");
        Path after = folder.resolve("after");
        Cli.run("simulate", model, before, after, "--nodes", 60).success();

        JsonNode scores =
                Http.parse(Cli.run("evaluate", "ranking", before, after, "--method", "core", "--output", "json")
                        .success());

        assertThat(Cli.run("simulate", model, "--nodes", 60).success()).isEqualTo(Files.readString(before));
        assertThat(Cli.run("simulate", model, "--nodes", 60, "--seed", 2).success())
                .isNotEqualTo(Files.readString(before));
        assertThat(scores.findValuesAsText("method"))
                .contains("diffrank", "diffrank-auto", "pagerank", "degree", "core");
        assertThat(scores.at("/methods/3/localTau").asDouble()).isGreaterThan(0.5);
    }

    @Test
    void theStreamRanksByABaselineAsCompareDoes() throws IOException {
        Path before = Files.writeString(folder.resolve("before"), "a b\na c\n");
        Path after = Files.writeString(folder.resolve("after"), "a b\nb c\nb d\n");
        Path events = Files.writeString(
                folder.resolve("events"),
                Files.readString(before).replace("\n", " 2004-05-01\n")
                        + Files.readString(after).replace("\n", " 2004-05-02\n"));

        JsonNode compared = Http.parse(Cli.run("compare", before, after, "--method", "PageRank", "--output", "json")
                .success());
        JsonNode streamed = Http.parse(Cli.run("replay", events, "--method", "pagerank", "--output", "json")
                .success()
                .split("\n")[1]);

        assertThat(streamed.get("hubs")).isEqualTo(compared.get("hubs"));
        assertThat(streamed.get("method").toString()).startsWith("{\"name\":\"pagerank\",\"distance\"");
        assertThat(Cli.run("compare", before, after, "--method", "degree").success())
                .contains("differences in degree", "Emerging: b, d\n", "Fading:   a, c\n");
        assertThat(Cli.run("compare", before, after, "--lambda", "auto", "--output", "json")
                        .success())
                .contains("\"lambda\":1,");
    }

    @Test
    void genesMayComeInAnyOrderAndFromASpreadsheet() throws IOException {
        Path first = Files.writeString(folder.resolve("a"), GENES);
        Path plain = Files.writeString(folder.resolve("b"), GENES.replace("b,1,2", "b,9.5,2"));
        Path sheet = Files.writeString(
                folder.resolve("c"),
                "\ufeffs1;s2;s3;s4;s5;s6\r\nd;2;5;1;6;4;3\r\nc;6;1;4;2;3;5\r\nb;9,5;2;3;4;5;7\r\na;1;2;3;4;5;6\r\n");

        assertThat(Cli.run("coexpression", first, sheet, "--tie-share", 0.3).success())
                .contains("4 genes", "1,000 permutations", "fdr\n")
                .isEqualTo(Cli.run("coexpression", first, plain, "--tie-share", 0.3)
                        .success());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        c,6,1, | c,6,NA, | line 4: 'c' has no value in column 3
        ,3,5   | ,3,     | line 4: 'c' has no value in column 7
        c,6,1, | c,6,x,  | line 4: 'x' in column 3 is not a number
        c,6,1, | c,6,1,1,| 'c' has 7 values, and the first row 6
        c,6,1, | b,6,1,  | 'b' has a row already
        c,6,1, | e,6,1,  | the second file lacks 1 of the other's genes, such as 'c'
        """)
    void aFaultInAGeneFileIsNamed(String good, String bad, String message) throws IOException {
        Path first = Files.writeString(folder.resolve("a"), GENES);
        Path second = Files.writeString(folder.resolve("b"), GENES.replace(good, bad));

        assertThat(Cli.run("coexpression", first, second).refusal()).contains(message);
    }
}
