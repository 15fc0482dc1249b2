package io.hubdrift.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hubdrift.rank.path.Distance;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that users of other graph tools have reported. */
class ReportedFaultsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,1709251200",
                "a,b,1709251200000",
                "a,b,1709251200000000000",
                "a,b,\" 1709251200 \"",
                "a,b,1709251200.0",
                "a,b,1.7092512e9",
                "{\"source\": \"a\", \"target\": \"b\", \"timestamp\": \"1709251200\"}"
            })
    void secondsAreNotTakenForMillisecondsEvenAsText(String row) throws IOException {
        assertThat(Cli.run("send", "--dry-run", file(row)).success()).contains("\"2024-03-01T00:00:00Z\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {",b,2024-03-01", "a,\"\",2024-03-01", "a, \u00a0,2024-03-01"})
    void anEmptyCellIsNoNode(String row) throws IOException {
        assertThat(Cli.run("send", "--dry-run", file("source,target,time\n" + row))
                        .refusal())
                .contains("line 2", "is empty");
    }

    @Test
    void idsOfAnyKindAndLengthStayApart() throws IOException {
        List<String> ids = List.of(
                "x",
                "NaN",
                "null",
                "1e3",
                "1000",
                "01000",
                "9f86d081884c",
                "18446744073709551616",
                "18446744073709551617");
        Path star = file("hub " + String.join("\nhub ", ids));

        assertThat(reports("compare", file(""), star, "--top=all").get(0).hubs().both())
                .extracting(Report.RankedHub::node)
                .hasSize(ids.size() + 1)
                .containsAll(ids);
    }

    @Test
    void selfLoopsAndWindowsWithoutNodesPass() throws IOException {
        Path events = file("""
            source,target,time,op
            a,a,2024-03-01,
            a,b,2024-03-02,
            b,b,2024-03-03,
            a,b,2024-03-05,remove
            """);

        assertThat(reports("replay", events))
                .extracting(report -> report.status() + " " + report.baseline().nodes() + " "
                        + report.window().nodes())
                .containsExactly("first 0 2", "ranked 2 0", "unchanged 0 0");
    }

    @ParameterizedTest
    @EnumSource(names = {"HOPS", "INVERSE"})
    void extremeWeightsAreRanked(Distance distance) throws IOException {
        Path before = file("a b 1e-23\nb c 1e300\nc d 4.9e-324\n");
        Path after = file("a b 1e300\na b 1.7e308\na b 1.7e308\nb c 1e-23\na d 1\n");

        Report report =
                reports("compare", before, after, "--distance=" + distance).get(0);

        assertThat(report.hubs().both().stream()
                        .mapToDouble(Report.RankedHub::score)
                        .sum())
                .isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "-inf", "1e999"})
    void aWeightThatIsNotFiniteIsRefused(String weight) throws IOException {
        Path edges = file("source,target,weight\na,b," + weight);

        assertThat(Cli.run("compare", edges, edges).refusal()).contains("line 2", "not a finite number");
    }

    private List<Report> reports(Object... args) {
        return Cli.run(Stream.concat(Stream.of(args), Stream.of("--output=json"))
                        .toArray())
                .success()
                .lines()
                .map(line -> ReportJson.read(line.getBytes(UTF_8)))
                .toList();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "", ""), text);
    }
}
