package io.hubdrift.window;

import static io.hubdrift.window.TimeRules.NEVER;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventClockTest {
    private static final long GRACE = 10;
    private static final long YEAR = Duration.ofDays(365).toMillis();
    private static final long WALL = 50 * YEAR;
    private static final TimeRules RULES =
            new TimeRules(Windows.tumbling(Span.parse("1m")), Duration.ofMillis(GRACE), Duration.ofMinutes(1));

    private final EventClock clock = new EventClock(RULES, NEVER, List.of());
    private final PartitionTime[] times = {PartitionTime.START, PartitionTime.START};

    @Test
    void aWatermarkIsTheGraceBehindWhatTwoEventsInARowHaveReached() {
        assertThat(after(100).watermarkMs()).isEqualTo(NEVER);
        assertThat(after(100, 200).watermarkMs()).isEqualTo(90);
        assertThat(after(100, 200, 300, 195, 196).watermarkMs()).isEqualTo(190);
    }

    @Test
    void straysDoNotMoveAWatermark() {
        assertThat(after(YEAR, 100, 200).watermarkMs()).isEqualTo(90);
        assertThat(after(100, 200, 9000, 300, YEAR, 400, YEAR, YEAR, YEAR, 500).watermarkMs())
                .isEqualTo(490);
    }

    @Test
    void aLeapIsBelievedAfterEightEvents() {
        long[] events = new long[10];
        Arrays.setAll(events, i -> i < 2 ? 100 : YEAR + i);

        assertThat(after(Arrays.copyOf(events, 9)).watermarkMs()).isEqualTo(90);
        assertThat(after(events).watermarkMs()).isEqualTo(YEAR + 2 - GRACE);
    }

    @Test
    void theSlowestPartitionSetsTheClock() {
        read(0, WALL, 5000, 5000);
        assertThat(clock.timeMs()).as("one partition is unheard of").isEqualTo(NEVER);

        read(1, WALL, 1000, 1000);
        assertThat(clock.timeMs()).isEqualTo(990);
    }

    @Test
    void anIdlePartitionVouchesOnlyForThePast() {
        idle(1, WALL);
        read(0, WALL + 100, 5000, 5000);
        assertThat(clock.timeMs()).as("partition 1 may have had events since").isEqualTo(NEVER);

        idle(1, WALL + 100);
        assertThat(clock.timeMs()).isEqualTo(4990);
    }

    @Test
    void aBusyPartitionMovesTheClockThoughItsIdleNeighbourIsAlwaysAMomentBehind() {
        for (int second = 1; second <= 10; second++) {
            read(0, WALL + 1000L * second, 1000L * second, 1000L * second);
            idle(1, WALL + 1000L * second - 1);
        }

        assertThat(clock.timeMs()).isBetween(7990L, 8990L);
    }

    @Test
    void aPartitionThatWakesHoldsTheClockAgainButCannotSetItBack() {
        read(0, WALL, 1000, 1000);
        idle(1, WALL);
        read(0, WALL + 1, 5000, 5000);
        read(1, WALL + 2, 500, 500);
        read(0, WALL + 3, 9000, 9000);

        assertThat(clock.timeMs()).isEqualTo(990);
    }

    @Test
    void whenAllAreIdleTimeMovesOnFromTheNewestEventAtTheWallClocksPace() {
        read(0, WALL, 1000, 2000, 3000);
        idle(0, WALL + 70_000);
        idle(1, WALL + 60_000);

        assertThat(clock.timeMs()).isEqualTo(3000 + 60_000 - GRACE);
    }

    @Test
    void itDoesNotMoveOnFromAStray() {
        read(0, WALL, 1000, 2000);
        read(1, WALL, 20 * YEAR);
        idle(0, WALL + 500);
        idle(1, WALL + 500);

        assertThat(clock.timeMs()).isBetween(1000L, 2500L);
    }

    @Test
    void itMovesOnFromALeapThatTwoPartitionsHaveSeen() {
        read(0, WALL, 1000, 2000, YEAR);
        read(1, WALL, YEAR + 7);
        idle(0, WALL + 500);
        idle(1, WALL + 500);

        assertThat(clock.timeMs()).isEqualTo(YEAR + 507 - GRACE);
    }

    @Test
    void itDoesNotRunAheadOfTheWallClock() {
        read(0, WALL, WALL, WALL + 3_000_000);
        idle(0, WALL + 500);
        idle(1, WALL + 500);

        assertThat(clock.timeMs()).isEqualTo(WALL + 500 - GRACE);
    }

    @Test
    void withoutAnyEventItStandsStill() {
        idle(0, WALL);
        idle(1, WALL);

        assertThat(clock.timeMs()).isEqualTo(NEVER);
    }

    private static PartitionTime after(long... events) {
        PartitionTime time = PartitionTime.START;
        for (long event : events) {
            time = time.afterEvent(event, WALL, RULES);
        }
        return time;
    }

    private void read(int partition, long nowMs, long... events) {
        for (long event : events) {
            times[partition] = times[partition].afterEvent(event, nowMs, RULES);
        }
        clock.update(partition, times.length, new Progress(times[partition], NEVER));
    }

    private void idle(int partition, long atMs) {
        clock.update(partition, times.length, new Progress(times[partition], atMs));
    }
}
