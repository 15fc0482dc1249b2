package io.hubdrift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.setting.SettingSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path folder;

    @Test
    void aFlagBeatsTheEnvironmentWhichBeatsTheFile() throws IOException {
        Path config = Files.writeString(folder.resolve("c"), "lambda = 0.1 \noutput=json\nwindow=1h\nkafka.acks=all\n");
        Map<String, String> environment = Map.of("HUBDRIFT_LAMBDA", "0.2", "HUBDRIFT_CONFIG", config.toString());

        assertThat(compare(Map.of(), "--config", config).success()).contains("\"lambda\":0.1,");
        assertThat(compare(environment).success()).contains("\"lambda\":0.2,");
        assertThat(compare(environment, "--lambda", 0.3).success()).contains("\"lambda\":0.3,");
    }

    @Test
    void aSwitchThatIsGivenTwiceIsStillOn() throws IOException {
        Path edges = Files.writeString(folder.resolve("edges"), "a,b\n,c\n");

        assertThat(Cli.runWith(Map.of("HUBDRIFT_SKIP_BAD_ROWS", "true"), "compare", edges, edges, "--skip-bad-rows")
                        .success())
                .contains("No tie changed");
        assertThat(Cli.runWith(Map.of("HUBDRIFT_SKIP_BAD_ROWS", "true"), "compare", edges, edges)
                        .success())
                .contains("No tie changed");
        assertThat(Cli.run("compare", edges, edges).refusal()).contains("line 2");
    }

    @Test
    void theRankingsMethodDoesNotReachACommandThatHasItsOwn() throws IOException {
        Path edges = Files.writeString(folder.resolve("edges"), "a b\nb c\n");

        assertThat(Cli.runWith(Map.of("HUBDRIFT_METHOD", "pagerank"), "predict", edges)
                        .success())
                .contains("by adamic-adar");
    }

    @Test
    void anUnknownKeyNamesTheNearest() throws IOException {
        Path config = Files.writeString(folder.resolve("c"), "idle.timeout=5s\n");

        assertThat(compare(Map.of(), "--config", config).refusal())
                .contains("'idle.timeout'; the nearest is idle-timeout");
    }

    @Test
    void aBadValueSaysWhereItCameFrom() throws IOException {
        assertThat(compare(Map.of("HUBDRIFT_LAMBDA", "2")).refusal())
                .contains("'2' is not a number from 0 to 1, in HUBDRIFT_LAMBDA");
    }

    @Test
    void kafkasSettingsComeFromTheEnvironmentToo() {
        SettingSources settings =
                new SettingSources(Map.of("HUBDRIFT_KAFKA_SECURITY_PROTOCOL", "SSL", "HUBDRIFT_KAFKA_ACKS", "1"));

        assertThat(settings.group("kafka", Map.of("acks", "all")))
                .isEqualTo(Map.of("security.protocol", "SSL", "acks", "all"));
    }

    @Test
    void theExampleFileIsValidWithEverySettingSwitchedOn() throws IOException {
        String example = Files.readString(Path.of("config/hubdrift.properties")).replaceAll("(?m)^#(?=[a-z])", "");
        Path config = Files.writeString(folder.resolve("c"), example);

        assertThat(compare(Map.of(), "--config", config).success()).contains("No tie changed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        replai                          | the nearest is replay
        replay                          | Missing required parameter: 'FILE'
        replay f --windw 1d             | the nearest is --window
        replay f --window 7             | '7' is not a length of time
        replay f --window 0s            | --window must be longer than zero
        replay f --top all              | only compare takes more
        replay f --partitions 0         | from 1 to 1,024
        compare a b c                   | unexpected argument 'c'
        compare a b --distance far      | not one of hops, inverse, one-minus, neg-log
        compare a b --lambda NaN        | not a number from 0 to 1
        compare a b --config absent     | there is no such file
        send f --watermark soon         | --watermark: the time 'soon'
        run --hubs-topic hubdrift.edges | must all differ
        run --edges-topic a/b           | not a Kafka name
        run --edges-topic a,b,a         | must all differ
        run --source-field a --time-field /a/t     | one inside the other
        run --step 2d                              | P1D is not a whole number of steps of P2D
        run --window 1h --step 25m                 | give a --step that divides it
        run --baseline-lag 36h                     | --baseline-lag PT36H is not a whole number
        run --window 1mo --step 1d                 | months differ in length
        run --step 6h --zone europe/copenhagen     | days in Europe/Copenhagen differ in length
        run --window 1w --step 1s                  | the most is 100,000
        run --cumulative --window 1w --step 1d     | has no length
        run --cumulative --baseline-lag 1w         | leave out --baseline-lag
        run --zone Europe/Kopenhagen               | the nearest is Europe/Copenhagen
        run --window-origin 2024                   | may be a year or seconds
        run --webhook example.com/s3cret           | not a URL that starts with http
        run --alert-memory 2                       | at least --alert-warmup
        run --alert-rate often                     | not a number from 0 to 100
        evaluate                                   | Missing required subcommand
        evaluate alerts f --cumulative             | do not overlap
        run --history-url postgres://me:pw@db/x    | --history-url must be jdbc:postgresql://
        run --history-max-size 10                  | not a size from 1MB up
        run --history-keep 0                       | would keep nothing
        run --http-token é                         | without spaces
        simulate stream --pace 1ms                 | 100ms or more
        run --weights mean                         | not one of sum, count, binary
        """)
    void badUsageGetsOnePlainMessage(String command, String message) {
        Cli.Result result = Cli.run((Object[]) command.split(" "));

        assertThat(result.refusal()).contains(message);
        assertThat(result.err()).hasLineCount(1);
    }

    private Cli.Result compare(Map<String, String> environment, Object... flags) throws IOException {
        Path edges = Files.writeString(folder.resolve("edges"), "a b\n");
        return Cli.runWith(
                environment,
                Stream.concat(Stream.of("compare", edges, edges), Stream.of(flags))
                        .toArray());
    }
}
