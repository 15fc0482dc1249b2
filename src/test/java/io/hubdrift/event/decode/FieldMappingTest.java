package io.hubdrift.event.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.Message;
import io.hubdrift.event.RecordKey;
import io.hubdrift.event.WeightMode;
import io.hubdrift.event.json.JsonFieldReader;
import io.hubdrift.event.time.EpochUnit;
import io.hubdrift.event.time.TimeFormat;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldMappingTest {
    private static final long OWN_MS = 9000;
    private static final String ENVELOPE = "source=/payload/after/a target=/payload/after/b";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        source=from target=to time=at | {'from': 'x', 'to': 'y', 'at': 9, 'source': {}, 'members': 1}
        source=/p/0/id target=/p/1/id | {'p': [{'id': 'x'}, {'id': 'y'}, {'id': 'z'}]}
        source=/a~1b target=c/d | {'a/b': 'x', 'c/d': 'y'}
        source=target target=source | {'target': 'x', 'source': 'y'}
        source=/source/id target=/graph/id | {'source': {'id': 'x'}, 'graph': {'id': 'y'}}
        time=weight | {'source': 'x', 'target': 'y', 'weight': 9}
        time=- weight=- graph=- op=- | {'source': 'x', 'target': 'y', 'timestamp': 1, 'weight': 5, 'op': 0}
        members=/by/*/user/login | {'by': [{'user': {'login': 'x'}, 'id': 1}, {'user': {'login': 'y'}}]}
        members=by | {'by': [{'name': 'X', 'id': 'x'}, {'name': 'y'}], 'source': {}}
        members=by | {'by': 'x; y;'}
        source=/doc/a target=/doc/b | {'doc': '{\\'a\\': {\\'$oid\\': \\'x\\'}, \\'b\\': \\'y\\'}'}
        """)
    void recordsOfManyShapesGiveOneEvent(String places, String json) throws BadRecordException {
        assertThat(read(places, json)).isEqualTo(new Event("default", List.of("x", "y"), OWN_MS, 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        source=/p/a target=/p/b | {'p': {'a': 1}, 'target': 2} | nothing at --target-field /p/b
        time=/at | {'source': 1, 'target': 2} | nothing at --time-field /at
        members=/by | {'source': 1, 'target': 2} | nothing at --members-field /by
        source=/p | {'p': {'id': 1}, 'target': 2} | /p must be text or a number
        members=/by | {'by': [{'login': 1}]} | '/authors/*/login'
        source=/after/a target=/after/b | {'op': 'u', 'before': {'b': 2}, 'after': {'a': 1}} | the target is missing
        source=/after/a target=/after/b time=/after/t | {'ts_ms': 1, 'after': {'a': 1, 'b': 2}} | --time-field
        """)
    void whatIsNotWhereItWasSaidToBeIsRefused(String places, String json, String reason) {
        assertThatThrownBy(() -> read(places, json))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void placesThatOverlapAreRefusedAtOnce() {
        assertThatThrownBy(() -> JsonFieldReader.check(map("source=/a target=/a/b")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("--source-field /a", "--target-field /a/b");
    }

    @Property(seed = "1", tries = 20_000)
    void anyJsonGivesAnEventOrARefusal(@ForAll long seed) {
        Random random = new Random(seed);
        String places = List.of(ENVELOPE, "members=/payload/after/*/a", "source=/a/0 target=/b")
                .get(random.nextInt(3));
        String json = json(random, 0);
        try {
            Message message =
                    read(places, random.nextInt(9) == 0 ? json.substring(0, random.nextInt(json.length())) : json);
            assertThat(message.timeMs()).isLessThan(Long.MAX_VALUE / 2);
        } catch (BadRecordException badRecord) {
            assertThat(badRecord.reason()).isNotBlank();
        }
    }

    /** Any value, made of the keys that the places name. */
    private static String json(Random random, int depth) {
        int kind = depth == 0 ? 0 : depth > 4 ? 3 : random.nextInt(4);
        if (kind == 3) {
            return List.of("1", "'d'", "null", "true", "''", "1e999", "-0.5").get(random.nextInt(7));
        }
        List<String> keys = List.of("payload", "after", "before", "a", "b", "op", "ts_ms", "id", "watermark");
        StringJoiner items = kind == 2 ? new StringJoiner(",", "[", "]") : new StringJoiner(",", "{", "}");
        for (int left = random.nextInt(5); left > 0; left--) {
            items.add((kind == 2 ? "" : "'" + keys.get(random.nextInt(keys.size())) + "':") + json(random, depth + 1));
        }
        return items.toString();
    }

    private static FieldMapping map(String places) {
        Map<Field, String> map = new EnumMap<>(Field.class);
        for (String place : places.split(" ")) {
            map.put(Field.valueOf(place.split("=")[0].toUpperCase(Locale.ROOT)), place.split("=")[1]);
        }
        return new FieldMapping(map, ";");
    }

    private static Message read(String places, String json) throws BadRecordException {
        EventFormat format = new EventFormat(map(places), TimeFormat.AUTO, WeightMode.SUM, InputLimits.DEFAULT);
        FieldValues fields = new JsonFieldReader(format.fields(), format.limits(), EpochUnit.AUTO)
                .read(json.replace('\'', '"').getBytes(UTF_8), 0, RecordKey.NONE);
        return new MessageParser(format).parse(fields, OptionalLong.of(OWN_MS), OWN_MS);
    }
}
