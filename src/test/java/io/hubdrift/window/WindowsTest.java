package io.hubdrift.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.hubdrift.window.watermark.LateEventRule;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WindowsTest {
    @ParameterizedTest
    @CsvSource({
        "15m, 2026-03-01T09:44:59Z, 2026-03-01T09:30:00Z, 2026-03-01T09:45:00Z",
        "P1D, 2026-03-01T00:00:00Z, 2026-03-01T00:00:00Z, 2026-03-02T00:00:00Z",
        "1d,  1969-12-31T23:59:59Z, 1969-12-31T00:00:00Z, 1970-01-01T00:00:00Z",
        "P7D, 2026-03-01T12:00:00Z, 2026-02-23T00:00:00Z, 2026-03-02T00:00:00Z",
        "1w,  1965-01-01T12:00:00Z, 1964-12-28T00:00:00Z, 1965-01-04T00:00:00Z",
        "1mo, 2024-02-29T12:00:00Z, 2024-02-01T00:00:00Z, 2024-03-01T00:00:00Z",
        "P3M, 1969-11-05T00:00:00Z, 1969-10-01T00:00:00Z, 1970-01-01T00:00:00Z",
        "P1Y, 2004-12-31T23:59:59Z, 2004-01-01T00:00:00Z, 2005-01-01T00:00:00Z",
        "10y, 1965-06-01T00:00:00Z, 1960-01-01T00:00:00Z, 1970-01-01T00:00:00Z"
    })
    void windowsFollowTheCalendar(String length, Instant time, Instant start, Instant end) {
        TimeSteps windows = new TimeSteps(TimeSpan.parse(length), ZoneOffset.UTC, null);

        long index = windows.indexOf(time.toEpochMilli());

        assertThat(Instant.ofEpochMilli(windows.startMs(index))).isEqualTo(start);
        assertThat(Instant.ofEpochMilli(windows.endMs(index))).isEqualTo(end);
    }

    @ParameterizedTest
    @CsvSource({
        "1d, Europe/Copenhagen, 2026-03-28T23:00:00Z, 23",
        "1d, Europe/Copenhagen, 2026-10-24T22:00:00Z, 25",
        "24h, Europe/Copenhagen, 2026-10-24T23:00:00Z, 24",
        "1w, Europe/Copenhagen, 2026-03-22T23:00:00Z, 167",
        "1mo, America/New_York, 2024-02-01T05:00:00Z, 696",
        "1d, America/Sao_Paulo, 2018-11-04T03:00:00Z, 23",
        "1h, Asia/Kathmandu, 2026-01-01T00:15:00Z, 1"
    })
    void daysRunFromMidnightToMidnightInTheirZone(String length, ZoneId zone, Instant start, int hours) {
        TimeSteps steps = new TimeSteps(TimeSpan.parse(length), zone, null);
        long index = steps.indexOf(start.toEpochMilli());

        assertThat(steps.startMs(index)).isEqualTo(start.toEpochMilli());
        assertThat(steps.endMs(index) - steps.startMs(index)).isEqualTo(hours * 3_600_000L);
    }

    @Property(seed = "1")
    void everyTimeIsInsideItsWindow(
            @ForAll @LongRange(min = -60_000_000_000_000L, max = 250_000_000_000_000L) long timeMs) {
        for (String length : List.of("250ms", "7m", "3d", "2w", "5mo", "1000y")) {
            TimeSteps windows = new TimeSteps(TimeSpan.parse(length), ZoneId.of("Pacific/Apia"), null);
            long index = windows.indexOf(timeMs);

            assertThat(timeMs).isBetween(windows.startMs(index), windows.endMs(index) - 1);
            assertThat(LateEventRule.isLate(windows, timeMs, windows.endMs(index) - 1))
                    .isFalse();
            assertThat(LateEventRule.isLate(windows, timeMs, windows.endMs(index)))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"1w, P7D", "P12M, P1Y", "pt60m, PT1H", "90s, PT1M30S", "P1DT12H, PT36H"})
    void equalLengthsHaveOneName(String text, String name) {
        assertThat(TimeSpan.parse(text)).hasToString(name).isEqualTo(TimeSpan.parse(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "7", "1M", "day", "-1d", "P-1D", "P1M1D", "1001y", "999999999999w", "0s"})
    void aBadLengthIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> Windows.tumbling(TimeSpan.parse(text)));
    }

    @Test
    void onlyWindowsWithEventsAndThoseAfterThemAreReported() {
        Windows days = Windows.tumbling(TimeSpan.parse("1d"));
        Windows.NonEmptySteps occupied = from -> LongStream.of(-3, -2, 0, 5_000_000)
                .filter(index -> index >= from)
                .findFirst();

        List<Long> reported = new ArrayList<>();
        OptionalLong next = days.next(Windows.NONE, occupied);
        for (; next.isPresent(); next = days.next(next.getAsLong(), occupied)) {
            reported.add(next.getAsLong());
        }

        assertThat(reported).containsExactly(-3L, -2L, -1L, 0L, 1L, 5_000_000L, 5_000_001L);
    }
}
