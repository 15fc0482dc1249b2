package io.hubdrift.event.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.Message;
import io.hubdrift.event.Op;
import io.hubdrift.event.RecordKey;
import io.hubdrift.event.Watermark;
import io.hubdrift.event.json.JsonFieldReader;
import io.hubdrift.event.json.MessageJsonWriter;
import io.hubdrift.event.time.EpochUnit;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonMessageTest {
    private static final long NOW_MS = Instant.parse("2026-06-01T00:00:00Z").toEpochMilli();
    private static final long OWN_MS = NOW_MS - 5;

    @Test
    void aPairTakesItsDefaultsAndOtherFieldsAreIgnored() throws BadRecordException {
        assertThat(read("{'x': {'source': [1]}, 'source': 'ada', 'target': 'bo', 'weight': null}"))
                .isEqualTo(new Event("default", List.of("ada", "bo"), OWN_MS, 1));
    }

    @Test
    void idsAreTrimmedAndNormalisedText() throws BadRecordException {
        Event event = (Event) read(
                "{'members': [7, '7', ' 7\u00a0', '007', 'Ada', 'ada', 'e\u0301', '\u00e9', 99999999999999999999999]}");

        assertThat(event.members()).containsExactly("7", "007", "Ada", "ada", "\u00e9", "99999999999999999999999");
    }

    @Test
    void selfLoopsGroupsOfOneAndZeroWeightsTieNothing() throws BadRecordException {
        for (String json : List.of(
                "{'source': 1, 'target': '1'}",
                "{'members': ['a', 'a']}",
                "{'members': []}",
                "{'source': 1, 'target': 2, 'weight': 0}")) {
            assertThat(((Event) read(json)).hasNoTies()).as(json).isTrue();
        }
    }

    @Test
    void aWatermarkIsOneOnlyWithoutATie() throws BadRecordException {
        assertThat(read("{'watermark': 60}")).isEqualTo(new Watermark(60_000));
        assertThat(read("{'watermark': 60, 'source': 1, 'target': 2}")).isInstanceOf(Event.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        hello                                                  | MALFORMED | not JSON
        {'source': 'a'                                         | MALFORMED | ends too early
        [1, 2]                                                 | MALFORMED | not a JSON object
        {'source': 1, 'target': 2} {}                          | MALFORMED | more after
        {'source': 'a'}                                        | MALFORMED | the target is missing
        {'source': ' ', 'target': 'b'}                         | MALFORMED | the source is empty
        {'source': true, 'target': 'b'}                        | MALFORMED | source must be text or a number
        {'source': 1, 'source': 2, 'target': 3}                | MALFORMED | source is given twice
        {'source': '\\ud800', 'target': 3}                     | MALFORMED | not valid Unicode
        {'members': 'a,b'}                                     | MALFORMED | must be a list
        {'members': ['a', {'ip': 'b'}]}                        | MALFORMED | a member must be text
        {'members': [1, 2], 'source': 1, 'target': 3}          | MALFORMED | both members and
        {'source': 1, 'target': 2, 'weight': -1}               | MALFORMED | negative
        {'source': 1, 'target': 2, 'weight': 1e999}            | MALFORMED | not a finite number
        {'source': 1, 'target': 2, 'weight': 'NaN'}            | MALFORMED | not a finite number
        {'source': 1, 'target': 2, 'op': 'merge'}              | MALFORMED | neither add nor
        {'source': 1, 'target': 2, 'timestamp': '2026-06-02'}  | FUTURE    | --max-ahead
        {'watermark': '2100-01-01'}                            | FUTURE    | --max-ahead
        """)
    void aBadRecordIsRefusedWithItsCause(String json, BadRecordException.Category kind, String reason) {
        assertRefused(json, kind, reason);
    }

    @Test
    void limitsHoldToTheLastUnit() throws BadRecordException {
        assertThat(read(withId("é".repeat(512)))).isInstanceOf(Event.class);
        assertRefused(withId("é".repeat(512) + "a"), BadRecordException.Category.LIMIT, "--max-id-bytes");
        assertThat(read(withMembers(500))).isInstanceOf(Event.class);
        assertRefused(withMembers(501), BadRecordException.Category.LIMIT, "--max-members");
        assertThat(read(withDepth(64))).isInstanceOf(Event.class);
        assertRefused(withDepth(65), BadRecordException.Category.LIMIT, "--max-json-depth");
    }

    @Test
    void aWrittenMessageReadsBackTheSame() throws BadRecordException {
        for (Message message : List.of(
                new Event("g\"h", List.of("😀", "b"), -5, 1e-23),
                new Event("default", List.of("a", "b", "c"), 1, 1e300),
                new Event("default", List.of("a"), 2, 3),
                new Event("default", List.of("a", "b"), 2, 1, Op.REMOVE),
                new Watermark(7))) {
            assertThat(read(MessageJsonWriter.write(message))).isEqualTo(message);
        }
    }

    @Property(seed = "1", tries = 5000)
    void damagedBytesGiveAMessageOrARefusal(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] json =
                "{\"members\":[\"a\",7,\"é\"],\"timestamp\":\"2026-03-01T09:30:00+01:00\",\"weight\":1.5e2,\"x\":[{}]}"
                        .getBytes(UTF_8);
        for (int i = random.nextInt(4); i >= 0; i--) {
            json[random.nextInt(json.length)] =
                    random.nextBoolean() ? (byte) random.nextInt() : json[random.nextInt(json.length)];
        }
        try {
            Message message = read(json);
            assertThat(read(MessageJsonWriter.write(message))).isEqualTo(message);
        } catch (BadRecordException badRecord) {
            assertThat(badRecord.reason()).isNotBlank().hasSizeLessThan(500);
        }
    }

    private static void assertRefused(String json, BadRecordException.Category kind, String reason) {
        assertThatExceptionOfType(BadRecordException.class)
                .isThrownBy(() -> read(json))
                .withMessageContaining(reason)
                .extracting(BadRecordException::kind)
                .isEqualTo(kind);
    }

    private static String withId(String id) {
        return "{'source': '" + id + "', 'target': 2}";
    }

    private static String withMembers(int count) {
        return IntStream.range(0, count)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(",", "{'members': [", "]}"));
    }

    private static String withDepth(int depth) {
        return "{'source': 1, 'target': 2, 'x': " + "[".repeat(depth - 1) + "]".repeat(depth - 1) + "}";
    }

    private static Message read(String json) throws BadRecordException {
        return read(json.replace('\'', '"').getBytes(UTF_8));
    }

    private static Message read(byte[] json) throws BadRecordException {
        return new MessageParser(EventFormat.DEFAULT)
                .parse(
                        new JsonFieldReader(FieldMapping.STANDARD, InputLimits.DEFAULT, EpochUnit.AUTO)
                                .read(json, 0, RecordKey.NONE),
                        OptionalLong.of(OWN_MS),
                        NOW_MS);
    }
}
