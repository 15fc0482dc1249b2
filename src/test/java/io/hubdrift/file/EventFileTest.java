package io.hubdrift.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.hubdrift.cli.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads files through {@code send --dry-run}, which shows them as they were understood. */
class EventFileTest {
    private static final String CLEAN = "source,target,weight,time\nzoë,bo,1.5,2024-03-01\nbo,cy,1,2024-03-25\n";
    private static final String EVENTS = """
        {"source":"zoë","target":"bo","timestamp":"2024-03-01T00:00:00Z","weight":1.5,"graph":"default"}
        {"source":"bo","target":"cy","timestamp":"2024-03-25T00:00:00Z","weight":1,"graph":"default"}
        """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "zoë bo 1.5 1709251200\nbo   cy\t1 1711324800",
                "% sym\n% 2 3 3\nbo cy 1 1711324800\nzoë bo 1.5 1709251200\n",
                "\"2024-03-01 00:00:00\" zoë bo 1.5\n2024-03-25 00:00:00 bo cy 1\n",
                "# From To Weight Time\nzoë bo 1.5 2024-03-01\n# a remark\nbo cy 1 2024-03-25\n",
                "\uFEFF Src , DST,Note, Weight ,Date\r\n\"zoë\", bo,\"a, \"\"b\"\"\r\nc\",1.5,2024-03-01\r\n"
                        + "\r\n,,,,\r\nbo,cy,,,2024-03-25\r\n",
                "Ties from March to April\n\nfrom;to;weight;date\nzoë;bo;1,5;01/03/2024\nbo;cy;1;25/03/2024\n",
                "sep=|\rtime|source|target|weight\r3/1/2024|zoë|bo|1.5\r3/25/2024|bo|cy|1\r",
                "date\ttime\tbuyer\tseller\tweight\n2024-03-01\t00:00\tzoë\tbo\t1.5\n2024-03-25\t00:00\tbo\tcy\t1\n",
                "source,target,weight,time\nzoë,bo,1.5,2024-03-01\nsource,target,weight,time\nbo,cy,1,2024-03-25\n",
                EVENTS,
                "{\"Src\":\"zoë\",\"DST\":\"bo\",\"ts\":1709251200,\"w\":1.5}\n"
                        + "{\"Src\":\"bo\",\"DST\":\"cy\",\"ts\":1711324800}",
                "[{\"source\":\"zoë\",\"target\":\"bo\",\"timestamp\":1709251200,\"weight\":1.5},\n"
                        + " {\"members\":[\"bo\",\"cy\"],\"timestamp\":\"2024-03-25\"}]"
            })
    void everyFormOfAFileGivesTheSameEvents(String text) throws IOException {
        assertThat(read(text.getBytes(UTF_8)).success()).isEqualTo(EVENTS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "UTF-32", "windows-1252"})
    void theEncodingIsDetected(String encoding) throws IOException {
        assertThat(read(CLEAN.getBytes(Charset.forName(encoding))).success()).isEqualTo(EVENTS);
    }

    @Test
    void gzipIsKnownByItsContentAndDamageToItIsNoticed() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
            out.write(CLEAN.getBytes(UTF_8));
        }

        assertThat(read(zipped.toByteArray()).success()).isEqualTo(EVENTS);
        assertThat(read(Arrays.copyOf(zipped.toByteArray(), zipped.size() - 12)).refusal())
                .contains("cut short");
    }

    @Test
    void theGuessIsPrinted() throws IOException {
        Cli.Result result = read("28820 492 938\n28860 938 272\n29300 181 492\n".getBytes(UTF_8));

        assertThat(result.err()).contains("space-separated, no header, columns time,source,target\n");
        assertThat(result.success())
                .startsWith("{\"source\":\"492\",\"target\":\"938\",\"timestamp\":\"1970-01-01T08:00:20Z\"");
    }

    static Stream<Arguments> doubtfulFiles() {
        return Stream.of(
                arguments("a,b,03/04/2024\n", "--date-order", "dmy", "2024-04-03T"),
                arguments("a,b,1999\nb,c,2004\n", "--time-unit", "year", "1999-01-01T"),
                arguments("a\tb\t1,234\t2024-03-01\n", "--decimal", "point", "\"weight\":1234,"),
                arguments("#java,b,2024-03-01\na,b,2024-03-02\n", "--comments", "none", "\"#java\""),
                arguments("year,authors\n1999,a|b|c\n", "--members-separator", "|", "[\"a\",\"b\",\"c\"]"),
                arguments("a,b,-3,2024-03-01\n", "--weights", "count", "\"weight\":1,"),
                arguments("source,target,Met at\na,b,2024-03-01\n", "--time-field", "met_at", "2024-03-01T"),
                arguments("source,target,op,time\na,b,ssh,2024-03-01\n", "--op-field", "-", "\"default\"}"),
                arguments("{\"from\":1,\"src\":2,\"to\":3,\"ts\":5}", "--source-field", "src", "\"source\":\"2\""),
                arguments("20 a b x y\n", "--columns", "time,source,target,-,-", "T00:00:20Z"),
                arguments(
                        "who,whom,why,time\na,b,c,2024-03-01\n",
                        "--columns",
                        "source,target,-,time",
                        "\"target\":\"b\""));
    }

    @ParameterizedTest
    @MethodSource("doubtfulFiles")
    void aDoubtfulFileNamesTheFlagThatSettlesIt(String text, String flag, String value, String expected)
            throws IOException {
        assertThat(read(text.getBytes(UTF_8)).refusal()).contains(flag);
        assertThat(read(text.getBytes(UTF_8), flag, value).success()).contains(expected);
    }

    @Test
    void namedColumnsAreFoundUnderATitleAndAMistypedOneIsRefused() throws IOException {
        byte[] table = "Sales, 2024\nSeller,Buyer,Source,EUR,Day\nzoë,bo,web,1.5,2024-03-01\nbo,cy,shop,1,2024-03-25\n"
                .getBytes(UTF_8);
        byte[] json = "{\"source\":1,\"target\":2,\"timestamp\":3,\"eur\":4}".getBytes(UTF_8);

        assertThat(read(
                                table,
                                "--source-field=seller",
                                "--target-field=/Buyer",
                                "--time-field=Day",
                                "--weight-field=EUR")
                        .success())
                .isEqualTo(EVENTS);
        assertThat(read(
                                table,
                                "--source-field=seller",
                                "--target-field=buyer",
                                "--time-field=Day",
                                "--weight-field=USD")
                        .refusal())
                .contains("--weight-field 'USD' is not in the header");
        assertThat(read(json, "--weight-field=usd").refusal())
                .contains("no record has anything where --weight-field says");
    }

    static Stream<Arguments> badRows() {
        return Stream.of(
                arguments("a,,1,2024-03-02", "the target is empty"),
                arguments("a,b,1", "the timestamp is missing"),
                arguments("a,b,lots,2024-03-02", "the weight 'lots'"),
                arguments("a,b,1,someday", "the time 'someday'"),
                arguments("Lovelace, Ada,b,1,2024-03-02", "it has 5 cells"),
                arguments("\"a,b,1,2024-03-02", "its quotes do not pair up"),
                arguments("a,b,1,2999-01-01", "the time 2999-01-01T00:00:00Z is more than"),
                arguments("a,b,1," + "9".repeat(1 << 20), "the row is too long"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("badRows")
    void aBadRowStopsTheCommandUnlessItIsSkipped(String row, String reason) throws IOException {
        byte[] file = CLEAN.replace("\nbo,", "\n" + row + "\nbo,").getBytes(UTF_8);

        assertThat(read(file).refusal()).contains("line 3: " + reason);
        Cli.Result skipping = read(file, "--skip-bad-rows");
        assertThat(skipping.success()).isEqualTo(EVENTS);
        assertThat(skipping.err()).contains("skipped 1 bad row");
    }

    @Test
    void aFileWithoutEventsIsRefused() throws IOException {
        assertThat(read(new byte[0]).refusal()).contains("holds no events");
        assertThat(read("source,target,time\n".getBytes(UTF_8)).refusal()).contains("holds no events");
        assertThat(read("PK\3\4rest".getBytes(UTF_8)).refusal()).contains("cut short or damaged");

        assertThat(Cli.run("send", "--dry-run", folder.resolve("absent")).refusal())
                .contains("absent: there is no such file");
    }

    private Cli.Result read(byte[] content, Object... flags) throws IOException {
        Path file = Files.write(folder.resolve("events"), content);
        return Cli.run(Stream.concat(Stream.of("send", "--dry-run", file), Stream.of(flags))
                .toArray());
    }
}
