package io.hubdrift.event.cdc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.hubdrift.file.FileRun;
import io.hubdrift.testing.RecordReading;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ChangeReaderTest {
    private static final String ENDS = "source-field=/after/a target-field=/after/b";
    private static final String ROW = "{'a': 1, 'b': 2}";

    static Stream<Arguments> changes() {
        return Stream.of(
                arguments(ENDS, "", change("c", "null", ROW), "1+2 2024-01-01"),
                arguments(ENDS, "", change("d", ROW, "null"), "1+2 2024-01-01 remove"),
                arguments(ENDS, "", change("u", ROW, "{'a': 1, 'b': 3}"), "1+3 2024-01-01, replacing 1+2"),
                arguments(ENDS, "", change("u", ROW, "{'a': 1, 'b': null}"), "1+2 2024-01-01 remove"),
                arguments(ENDS, "", change("u", "{'a': 1, 'b': null}", ROW), "1+2 2024-01-01"),
                arguments(ENDS, "", change("u", ROW, "{'a': 1, 'b': 1}"), "1+2 2024-01-01 remove"),
                arguments(ENDS, "", change("u", ROW, "{'a': 1, 'b': 2, 'seen': true}"), "nobody"),
                arguments(
                        ENDS + " weight-field=/after/w",
                        "",
                        change("u", ROW, "{'a': 1, 'b': 2, 'w': 3}"),
                        "1+2 2024-01-01 x3.0, replacing 1+2"),
                arguments(ENDS, ROW, change("u", "null", ROW), "1+2 2024-01-01"),
                arguments(ENDS, ROW, change("d", "null", "null"), "1+2 2024-01-01 remove"),
                arguments(ENDS, "{'id': 9}", change("d", "{'a': 0, 'b': 2}", "null"), "0+2 2024-01-01 remove"),
                arguments(ENDS + " op-field=-", "", change("u", "null", ROW), "1+2 2024-01-01"));
    }

    static Stream<Arguments> timesAndForms() {
        return Stream.of(
                arguments(
                        ENDS + " time-field=/after/t",
                        "",
                        change("c", "null", "{'a': 1, 'b': 2, 't': 19783}"),
                        "1+2 2024-03-01"),
                arguments(
                        ENDS + " time-field=/after/t time-unit=us",
                        "",
                        change("d", "{'a': 1, 'b': 2, 't': 5}", "null"),
                        "1+2 2024-01-01 remove"),
                arguments(ENDS + " time-field=/ts_ms", "", change("d", ROW, "null"), "1+2 2024-01-05T10:00:00Z remove"),
                arguments(ENDS + " time-field=-", "", change("d", ROW, "null"), "1+2 2020-01-01 remove"),
                arguments(
                        ENDS,
                        "",
                        change(
                                "c",
                                "null",
                                "'{\\'a\\': {\\'$oid\\': \\'65a1\\'}, \\'b\\': {\\'$numberLong\\': \\'2\\'}}'"),
                        "65a1+2 2024-01-01"),
                arguments(
                        "members-field=/after/m",
                        "",
                        change("u", "{'m': [1, 2]}", "{'m': ['__debezium_unavailable_value']}"),
                        "nobody"),
                arguments(
                        "source-field=a target-field=b",
                        "",
                        "{'a': 1, 'b': 2, '__deleted': true, '__source_ts_ms': 1704067200000}",
                        "1+2 2024-01-01 remove"),
                arguments("", "", "{'source': 1, 'target': 2, '__op': 'd'}", "1+2 2020-01-01 remove"),
                arguments(
                        "source-field=/payload/after/a target-field=/payload/after/b time-field=/payload/after/x",
                        "",
                        "{'schema': {'fields': [{'field': 'after', 'fields': [{'field': 'x', 'name': "
                                + "'io.debezium.time.MicroTimestamp'}]}]}, 'payload': {'op': 'c', 'after': {'a': "
                                + "1, 'b': 2, 'x': 86400000000}}}",
                        "1+2 1970-01-02"),
                arguments(
                        "source-field=/payload/after/a target-field=/payload/after/b weight-field=/payload/after/x",
                        "",
                        "{'schema': {'fields': [{'field': 'after', 'fields': [{'field': 'x', 'name': "
                                + "'org.apache.kafka.connect.data.Decimal', 'parameters': {'scale': '2'}}]}]}, "
                                + "'payload': {'op': 'c', 'after': {'a': 1, 'b': 2, 'x': 'AJY='}}}",
                        "1+2 2020-01-01 x1.5"),
                arguments(
                        "source-field=/payload/after/a target-field=/payload/after/b weight-field=/payload/after/x",
                        "",
                        "{'schema': {'fields': [{'field': 'after', 'fields': [{'field': 'x', 'name': "
                                + "'io.debezium.data.VariableScaleDecimal'}]}]}, 'payload': {'op': 'c', 'after': "
                                + "{'a': 1, 'b': 2, 'x': {'scale': 1, 'value': 'Dw=='}}}}",
                        "1+2 2020-01-01 x1.5"));
    }

    @ParameterizedTest
    @MethodSource({"changes", "timesAndForms"})
    void aChangeGivesItsEvent(String settings, String key, String value, String event) {
        assertThat(read(settings, key, value)).isEqualTo(event);
    }

    static Stream<Arguments> doubts() {
        return Stream.of(
                arguments(ENDS, "", change("d", "{'a': 0, 'b': 0}", "null"), "REPLICA IDENTITY FULL"),
                arguments(ENDS, "", change("d", "{'a': '', 'b': ''}", "null"), "REPLICA IDENTITY FULL"),
                arguments(ENDS, "{'a': 1}", change("d", "{'a': 1, 'b': 0}", "null"), "REPLICA IDENTITY FULL"),
                arguments(ENDS, "{'id': 9}", change("u", "null", ROW), "the update does not say which tie"),
                arguments(
                        "source-field=a target-field=b",
                        "",
                        "{'id': 1, 'a': null, 'b': null, '__deleted': 'true'}",
                        "REPLICA IDENTITY FULL"),
                arguments(ENDS, "", change("t", "null", "null"), "truncated"),
                arguments(
                        ENDS + " weight-field=/after/w",
                        "",
                        change("c", "null", "{'a': 1, 'b': 2, 'w': 'AJY='}"),
                        "decimal.handling.mode=string"),
                arguments(
                        ENDS + " time-field=/after/t",
                        "",
                        change("c", "null", "{'a': 1, 'b': 2, 't': 2021}"),
                        "may be a year or days"));
    }

    @ParameterizedTest
    @MethodSource("doubts")
    void aChangeThatWouldBeMisreadIsRefused(String settings, String key, String value, String reason) {
        assertThat(read(settings, key, value)).startsWith("malformed: ").contains(reason);
    }

    /** Each change is an op, a place in the log or "-", and a weight. All are of one tie in one millisecond. */
    @ParameterizedTest
    @CsvSource({"c-2 d-2 c-3,3", "c-2 c-3 d-3,0", "c33 d22 c12,3", "d22 c12,0", "c12 c23 d22,3"})
    void changesInOneMillisecondKeepTheOrderOfTheLogOrElseOfTheFile(String changes, int weight, @TempDir Path folder) {
        String lines = Stream.of(changes.split(" "))
                .map(change -> String.format(
                        "{'op': '%s', '%s': {'a': 1, 'b': 2, 'w': %s}, 'source': {'ts_ms': 1704067200000%s}}%n",
                        change.charAt(0),
                        change.startsWith("d") ? "before" : "after",
                        change.charAt(2),
                        change.charAt(1) == '-' ? "" : ", 'lsn': " + change.charAt(1)))
                .collect(Collectors.joining());
        String sent = FileRun.send(
                        FileRun.write(folder, "changes", lines.replace('\'', '"')),
                        "--source-field=/after/a --target-field=/after/b --weight-field=/after/w")
                .success();

        assertThat(FileRun.ties(FileRun.write(folder, "sent", sent)))
                .isEqualTo(weight == 0 ? "" : "1-2:" + weight + ".0");
    }

    private static String read(String settings, String key, String value) {
        return RecordReading.read(
                RecordReading.decoder(settings, null), RecordReading.json(key), RecordReading.json(value));
    }

    /** It was committed on 1 January 2024, and seen four days later. */
    private static String change(String op, String before, String after) {
        return "{'op': '" + op + "', 'before': " + before + ", 'after': " + after
                + ", 'source': {'ts_ms': 1704067200000}, 'ts_ms': 1704448800000}";
    }
}
