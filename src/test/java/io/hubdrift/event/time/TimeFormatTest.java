package io.hubdrift.event.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hubdrift.event.BadRecordException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeFormatTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-21T09:30:00Z",
                "2026-03-21t09:30z",
                " 2026-03-21 09:30:00 ",
                "2026-03-21T09:30:00.000999Z",
                "2026-03-21T10:30:00+01:00",
                "2026-03-21 04:30:00 -0500",
                "2026-03-21 10:30:00+01",
                "2026-03-21 09:30:00 UTC",
                "2026-03-21T10:30+01:00[Europe/Copenhagen]",
                "20260321T093000Z",
                "2026/3/21 9:30",
                "21.03.2026 09:30",
                "21/03/2026 09:30",
                "3/21/2026 9:30:00 AM",
                "Sat, 21 Mar 2026 09:30:00 GMT",
                "March 21, 2026 9:30 am",
                "21-Mar-2026 09:30",
                "1774085400",
                "1774085400.0004",
                "1.7740854E9",
                "1774085400000",
                "1774085400000000",
                "1774085400000000000"
            })
    void everySpellingOfATimeReadsTheSame(String text) throws BadRecordException {
        assertThat(Instant.ofEpochMilli(TimeFormat.AUTO.parse(text))).isEqualTo("2026-03-21T09:30:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO, 1965-07-01, 1965-07-01T00:00:00Z",
        "AUTO, 2026-03, 2026-03-01T00:00:00Z",
        "AUTO, 2026-03-01 12:05 AM, 2026-03-01T00:05:00Z",
        "AUTO, 2026-03-01 12:05 PM, 2026-03-01T12:05:00Z",
        "AUTO, -0.0005, 1969-12-31T23:59:59.999Z",
        "AUTO, 1965-07-01T01:02:03.045Z, 1965-07-01T01:02:03.045Z",
        "AUTO, 99999999999, 5138-11-16T09:46:39Z",
        "AUTO, 100000000000, 1973-03-03T09:46:40Z",
        "AUTO, 0, 1970-01-01T00:00:00Z",
        "MS, 1500, 1970-01-01T00:00:01.500Z",
        "YEAR, 1965, 1965-01-01T00:00:00Z"
    })
    void readsTheEdgesOfTheCalendar(EpochUnit unit, String text, Instant expected) throws BadRecordException {
        assertThat(new TimeFormat(unit, DateOrder.AUTO, ZoneOffset.UTC).parse(text))
                .isEqualTo(expected.toEpochMilli());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "soon",
                "2026-02-30",
                "2026-03-01T25:00",
                "2026-03-01 09:30 EST",
                "1/2/26",
                "1e999999999",
                "1e-999999999",
                "1e99999999999",
                "999999999999999999999999",
                "NaN",
                "2026-03-01 13:00 PM",
                "2026-03-01T09:30[Europe/Paris]"
            })
    void refusesWhatIsNoTimeOrCouldBeSeveral(String text) {
        assertThatThrownBy(() -> TimeFormat.AUTO.parse(text))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining(text);
    }

    @Test
    void aDateThatCouldStartWithDayOrMonthNeedsTheOrder() throws BadRecordException {
        assertThatThrownBy(() -> TimeFormat.AUTO.parse("03/04/2026")).hasMessageContaining("--date-order");
        assertThat(new TimeFormat(EpochUnit.AUTO, DateOrder.DMY, ZoneOffset.UTC).parse("03/04/2026"))
                .isEqualTo(TimeFormat.AUTO.parse("2026-04-03"));
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO, 2026-07-01, 2026-06-30T22:00:00Z",
        "AUTO, 2026-01-01 09:30, 2026-01-01T08:30:00Z",
        "AUTO, 2026-03-29 02:30, 2026-03-29T01:30:00Z",
        "AUTO, 2026-10-25 02:30, 2026-10-25T00:30:00Z",
        "AUTO, 2026-07-01 09:30 UTC, 2026-07-01T09:30:00Z",
        "AUTO, 2026-07-01T09:30z, 2026-07-01T09:30:00Z",
        "AUTO, 2026-07-01T09:30-01:00, 2026-07-01T10:30:00Z",
        "AUTO, 60, 1970-01-01T00:01:00Z",
        "YEAR, 2026, 2025-12-31T23:00:00Z"
    })
    void onlyATimeWithoutAnOffsetIsInTheZone(EpochUnit unit, String text, Instant expected) throws BadRecordException {
        assertThat(new TimeFormat(unit, DateOrder.AUTO, ZoneId.of("Europe/Copenhagen")).parse(text))
                .isEqualTo(expected.toEpochMilli());
    }
}
