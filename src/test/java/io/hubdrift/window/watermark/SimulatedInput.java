package io.hubdrift.window.watermark;

import static io.hubdrift.window.watermark.EventTimeSettings.NEVER;

import io.hubdrift.window.TimeSpan;
import io.hubdrift.window.Windows;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The rules of event time wired together as the stream wires them, on a wall clock that the test moves. */
final class SimulatedInput {
    static final long WALL_MS = Instant.parse("2026-03-01T09:00:00Z").toEpochMilli();

    private static final long TICK_MS = 100;

    final List<Long> late = new ArrayList<>();
    final EventTimeClock clock;
    long nowMs = WALL_MS;

    /** How many events a task reads in a tick. */
    int speed = Integer.MAX_VALUE;

    private final EventTimeSettings timeSettings;
    private final List<Partition> partitions = new ArrayList<>();
    private int nextPartition;

    private final class Partition {
        final List<Long> log = new ArrayList<>();
        final WatermarkGenerator watermarks =
                new WatermarkGenerator(timeSettings, WatermarkGenerator.GeneratorState.start());
        LagTracker tracker = new LagTracker(timeSettings, NEVER, nowMs);
        int position;
    }

    SimulatedInput(String window, String grace, String idleTimeout, int partitionCount) {
        timeSettings = new EventTimeSettings(
                Windows.tumbling(TimeSpan.parse(window)),
                TimeSpan.parse(grace).duration(),
                TimeSpan.parse(idleTimeout).duration());
        clock = new EventTimeClock(timeSettings, EventTimeClock.ClockState.START, List.of());
        IntStream.range(0, partitionCount).forEach(number -> partitions.add(new Partition()));
    }

    void write(int partition, long... timesMs) {
        LongStream.of(timesMs).forEach(partitions.get(partition).log::add);
    }

    /** Writes to the partitions in turn. */
    void spread(long... timesMs) {
        for (long timeMs : timesMs) {
            write(nextPartition++ % partitions.size(), timeMs);
        }
    }

    /** Spreads so many events a tick. */
    void pour(long[] timesMs, int perTick) {
        for (int from = 0; from < timesMs.length; from += perTick) {
            spread(Arrays.copyOfRange(timesMs, from, Math.min(timesMs.length, from + perTick)));
            tick();
        }
    }

    /** Spreads an event a tick, stamped with the wall clock less a delay. */
    void live(int seconds, long delayMs) {
        for (int tick = 0; tick < 10 * seconds; tick++) {
            spread(nowMs - delayMs);
            tick();
        }
    }

    void promise(long timeMs) {
        for (Partition each : partitions) {
            each.watermarks.onWatermark(timeMs, nowMs);
            each.tracker.onMessage(nowMs);
        }
        tick();
    }

    void pause(int seconds) {
        IntStream.range(0, 10 * seconds).forEach(tick -> tick());
    }

    /** Time in which the broker does not answer, or the process is frozen. */
    void outage(int seconds) {
        nowMs += 1000L * seconds;
    }

    void restartAfter(int seconds) {
        outage(seconds);
        for (Partition each : partitions) {
            each.tracker = new LagTracker(timeSettings, each.watermarks.state().arrivalMs(), nowMs);
        }
    }

    void tick() {
        nowMs += TICK_MS;
        for (int number = 0; number < partitions.size(); number++) {
            Partition each = partitions.get(number);
            if (nowMs % 500 == 0) {
                each.tracker.onEndOffset(new LagTracker.EndOffset(nowMs, each.log.size()), nowMs);
            }
            long lowestMs = Long.MAX_VALUE;
            for (int read = 0; read < speed && each.position < each.log.size(); read++) {
                long timeMs = each.log.get(each.position++);
                lowestMs = Math.min(lowestMs, timeMs);
                each.watermarks.onEvent(timeMs, nowMs);
                each.tracker.onMessage(nowMs);
                if (LateEventRule.isLate(timeSettings.steps(), timeMs, clock.timeMs())) {
                    late.add(timeMs);
                }
            }
            each.tracker.advanceTo(each.position, nowMs);
            PartitionLag lag = each.tracker.lag(nowMs);
            clock.update(number, partitions.size(), new PartitionProgress(each.watermarks.time(lag), lag), lowestMs);
        }
    }
}
