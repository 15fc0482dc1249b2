package io.hubdrift.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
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
        Windows windows = new Windows(Span.parse(length));

        long index = windows.indexOf(time.toEpochMilli());

        assertThat(Instant.ofEpochMilli(windows.startMs(index))).isEqualTo(start);
        assertThat(Instant.ofEpochMilli(windows.endMs(index))).isEqualTo(end);
    }

    @Property(seed = "1")
    void everyTimeIsInsideItsWindow(
            @ForAll @LongRange(min = -60_000_000_000_000L, max = 250_000_000_000_000L) long timeMs) {
        for (String length : List.of("250ms", "7m", "3d", "2w", "5mo", "1000y")) {
            Windows windows = new Windows(Span.parse(length));
            long index = windows.indexOf(timeMs);

            assertThat(timeMs).isBetween(windows.startMs(index), windows.endMs(index) - 1);
            assertThat(windows.isLate(timeMs, windows.endMs(index) - 1)).isFalse();
            assertThat(windows.isLate(timeMs, windows.endMs(index))).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"1w, P7D", "P12M, P1Y", "pt60m, PT1H", "90s, PT1M30S", "P1DT12H, PT36H"})
    void equalLengthsHaveOneName(String text, String name) {
        assertThat(Span.parse(text)).hasToString(name).isEqualTo(Span.parse(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "7", "1M", "day", "-1d", "P-1D", "P1M1D", "1001y", "999999999999w", "0s"})
    void aBadLengthIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> new Windows(Span.parse(text)));
    }

    @Test
    void onlyWindowsWithEventsAndThoseAfterThemAreReported() {
        ReportSchedule.Occupied occupied = from -> LongStream.of(-3, -2, 0, 5_000_000)
                .filter(index -> index >= from)
                .findFirst();

        List<Long> reported = new ArrayList<>();
        OptionalLong next = ReportSchedule.next(ReportSchedule.NONE, occupied);
        for (; next.isPresent(); next = ReportSchedule.next(next.getAsLong(), occupied)) {
            reported.add(next.getAsLong());
        }

        assertThat(reported).containsExactly(-3L, -2L, -1L, 0L, 1L, 5_000_000L, 5_000_001L);
    }
}
