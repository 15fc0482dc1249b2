package io.hubdrift.event.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.hubdrift.event.decode.MessageDecoder;
import io.hubdrift.testing.RecordReading;
import io.hubdrift.testing.TestRegistry;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RegistryRecordsTest {
    private static final String MAIL = "source-field=/from/login target-field=/to/*/login time-field=sent_at";
    private static final String PAPER = "members-field=/by/*/login time-field=";

    private static TestRegistry registry;
    private static SchemaCache schemas;

    @BeforeAll
    static void start() throws IOException {
        registry = new TestRegistry();
        schemas = new SchemaCache(registry.settings());
    }

    @AfterAll
    static void stop() {
        schemas.close();
        registry.close();
    }

    static Stream<Arguments> records() {
        return Stream.of(
                arguments("avro", "", "zoë+bo 2024-03-01T09:30:00Z"),
                arguments("json", "", "zoë+bo 2024-03-01T09:30:00Z"),
                arguments("avro-v2", "", "7+bo+cy 2024-03-01T09:30:00Z x1.5"),
                arguments("avro-references", PAPER + "day", "al+bo 2024-03-01"),
                arguments("avro-references", PAPER + "day,clock", "al+bo 2024-03-01T09:30:00Z"),
                arguments("avro-references", PAPER + "local zone=Europe/Copenhagen", "al+bo 2024-03-01T08:30:00Z"),
                arguments("avro-references", PAPER + "early time-unit=s", "al+bo 1970-01-02"),
                arguments(
                        "avro-references",
                        "source-field=/by/0/login target-field=/by/0/boss/login",
                        "al+eve 2020-01-01"),
                arguments("avro-debezium", "source-field=/after/a target-field=/after/b", "1+2 2024-03-01T09:30:00Z"),
                arguments(
                        "avro-debezium",
                        "source-field=/after/a target-field=/after/b time-field=/after/since",
                        "1+2 1975-06-24"),
                arguments("protobuf", "", "0+7 2020-01-01"),
                arguments("protobuf-nested", MAIL, "al+bo+cy 2024-03-01T09:30:00Z"),
                arguments(
                        "protobuf-nested",
                        MAIL + " weight-field=size graph-field=/labels/team",
                        "al+bo+cy 2024-03-01T09:30:00Z x2.5 in red"),
                arguments("protobuf-nested", MAIL + " weight-field=priority", "nobody"),
                arguments(
                        "protobuf-nested",
                        "source-field=/from/id target-field=/to/*/id",
                        "18446744073709551615+0+2 2020-01-01"));
    }

    @ParameterizedTest
    @MethodSource("records")
    void aRecordIsReadByTheSameSettingsAsJson(String name, String settings, String event) {
        assertThat(read(settings, null, TestRegistry.record(name))).isEqualTo(event);
    }

    @Test
    void aFieldMayComeFromTheKey() {
        byte[] value = TestRegistry.record("avro");

        assertThat(read("source-field=key:", TestRegistry.record("avro-key"), value))
                .startsWith("al+bo ");
        assertThat(read("source-field=key:", "al".getBytes(UTF_8), value)).startsWith("al+bo ");
        assertThat(read("source-field=key:/from/login", TestRegistry.record("protobuf-nested"), value))
                .startsWith("al+bo ");
        assertThat(read("source-field=id", RecordReading.json("{'schema': {}, 'payload': {'id': 5}}"), value))
                .startsWith("5+bo ");
        assertThat(read("source-field=key:", new byte[8], value)).contains("nothing at --source-field key:");
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("0000000063", "no schema with the id 99"),
                arguments("0000000008", "the schema 8 cannot be read"),
                arguments("000000000104", "it ends too early"),
                arguments("0000000001feffffff0f", "it ends too early"),
                arguments("000000000102610262000000", "bytes left over"),
                arguments("000000000102ff026200", "not valid Unicode"),
                arguments("0000000009feffffff07", "limit: the record has too many values"),
                arguments("0000000006020a", "its indexes lead to no message"),
                arguments("0000000006002a05", "it is not Protobuf of the schema 6"),
                arguments("00000000077b", "the JSON ends too early"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aRecordThatCannotBeReadIsRejectedWithItsCause(String hex, String cause) {
        assertThat(read("", null, HexFormat.of().parseHex(hex))).contains(cause);
    }

    @Test
    void nestingIsBoundedAsForJson() {
        byte[] bosses = HexFormat.of().parseHex("000000000302" + "0002".repeat(100_000));

        assertThat(read("", null, bosses)).contains("limit: the record is nested too deeply");
        assertThat(read(MAIL + " max-json-depth=1", null, TestRegistry.record("protobuf-nested")))
                .contains("--max-json-depth");
    }

    @Test
    void withoutARegistryTheCauseNamesTheFlag() {
        assertThat(RecordReading.read(RecordReading.decoder("", null), null, TestRegistry.record("json")))
                .endsWith("give --schema-registry-url");
    }

    @Test
    void damagedRecordsGiveAnEventOrARejection() {
        Random random = new Random(1);
        List<Arguments> all = records().toList();
        List<MessageDecoder> decoders = all.stream()
                .map(each -> RecordReading.decoder((String) each.get()[1], schemas))
                .toList();
        for (int i = 0; i < 30_000; i++) {
            byte[] bytes = TestRegistry.record((String) all.get(i % all.size()).get()[0]);
            for (int flips = 1 + random.nextInt(3); flips > 0; flips--) {
                bytes[WireFormat.PREFIX_BYTES + random.nextInt(bytes.length - WireFormat.PREFIX_BYTES)] =
                        (byte) random.nextInt();
            }

            assertThat(RecordReading.read(decoders.get(i % all.size()), null, bytes))
                    .doesNotContain("Exception");
        }
    }

    private static String read(String settings, byte[] key, byte[] value) {
        return RecordReading.read(RecordReading.decoder(settings, schemas), key, value);
    }
}
