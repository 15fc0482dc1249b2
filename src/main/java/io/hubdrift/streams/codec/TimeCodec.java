package io.hubdrift.streams.codec;

import static io.hubdrift.window.watermark.TimeRules.NEVER;

import io.hubdrift.window.watermark.EventClock;
import io.hubdrift.window.watermark.EventTimes;
import io.hubdrift.window.watermark.IdleTime;
import io.hubdrift.window.watermark.PartitionLag;
import io.hubdrift.window.watermark.PartitionLag.Outage;
import io.hubdrift.window.watermark.PartitionTime;
import io.hubdrift.window.watermark.Progress;
import io.hubdrift.window.watermark.StartupHold;
import io.hubdrift.window.watermark.TimeCluster;
import io.hubdrift.window.watermark.WatermarkGenerator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Writes and reads the state of event time, in every version of the values that hold it. */
public final class TimeCodec {
    private TimeCodec() {}

    /** A partition's time as version 1 had it. Its watermark did not say whether a record had promised it. */
    private record FirstVersion(long promisedMs, long confirmedMs, long lastMs, long arrivalMs) {
        static FirstVersion read(Decoder in) {
            long watermarkMs = in.number();
            long confirmedMs = in.number();
            long lastMs = in.number();
            in.count(); // With the next, a run of outliers. They are never believed now.
            in.number();
            long arrivalMs = in.number();
            return new FirstVersion(
                    watermarkMs > confirmedMs ? watermarkMs : NEVER,
                    Math.min(confirmedMs, arrivalMs),
                    Math.min(lastMs, arrivalMs),
                    arrivalMs);
        }
    }

    public static void write(Encoder out, WatermarkGenerator.State state) {
        out.number(state.promisedMs())
                .number(state.provenMs())
                .number(state.arrivalMs())
                .count(state.events())
                .count(state.outOfOrder())
                .number(state.liveBits())
                .number(state.liveMs())
                .number(state.liveSinceMs());
        write(out, state.times().recent());
        write(out, state.times().highest());
    }

    public static WatermarkGenerator.State readGenerator(Decoder in) {
        if (in.version() == 1) {
            FirstVersion old = FirstVersion.read(in);
            long[] last = old.lastMs() == NEVER ? new long[0] : new long[] {old.lastMs()};
            return new WatermarkGenerator.State(
                    old.promisedMs(),
                    old.confirmedMs(),
                    old.arrivalMs(),
                    last.length,
                    0,
                    0,
                    NEVER,
                    NEVER,
                    new EventTimes(last, last));
        }
        return new WatermarkGenerator.State(
                in.number(),
                in.number(),
                in.number(),
                in.count(),
                in.count(),
                in.number(),
                in.number(),
                in.number(),
                new EventTimes(readNumbers(in), readNumbers(in)));
    }

    public static void write(Encoder out, Progress progress) {
        PartitionTime time = progress.time();
        out.number(time.promisedMs())
                .number(time.believedMs())
                .number(time.arrivalMs())
                .flag(time.isLive())
                .number(time.backfillAtMs())
                .count(time.unproven().size());
        time.unproven()
                .forEach(cluster ->
                        out.number(cluster.fromMs()).number(cluster.lastMs()).count(cluster.events()));
        PartitionLag lag = progress.lag();
        out.number(lag.atMs())
                .number(lag.caughtUpAtMs())
                .flag(lag.isIdle())
                .number(lag.silentSinceMs())
                .number(lag.movedAtMs())
                .number(lag.outage().startMs())
                .number(lag.outage().endMs())
                .number(lag.outage().deliveredByMs());
    }

    public static Progress readProgress(Decoder in) {
        if (in.version() == 1) {
            FirstVersion old = FirstVersion.read(in);
            in.number(); // When it was idle. Its collector must find that out again.
            return new Progress(
                    new PartitionTime(old.promisedMs(), old.confirmedMs(), old.arrivalMs(), false, NEVER, List.of()),
                    PartitionLag.UNKNOWN);
        }
        return new Progress(
                new PartitionTime(in.number(), in.number(), in.number(), in.flag(), in.number(), readClusters(in)),
                new PartitionLag(
                        in.number(),
                        in.number(),
                        in.flag(),
                        in.number(),
                        in.number(),
                        new Outage(in.number(), in.number(), in.number())));
    }

    public static void write(Encoder out, EventClock.State state) {
        out.number(state.timeMs())
                .flag(state.hold().isOver())
                .number(state.hold().earliestMs())
                .number(state.hold().dueSinceMs())
                .number(state.hold().stragglerAtMs())
                .number(state.idleTime().arrivalMs())
                .number(state.idleTime().countedToMs())
                .count(state.idleTime().lengthMs());
    }

    /** Version 1 had no startup hold. It gets one only if no event had come. */
    public static EventClock.State readClock(Decoder in, boolean hasEvents) {
        if (in.version() == 1) {
            return new EventClock.State(in.number(), hasEvents ? StartupHold.OVER : StartupHold.START, IdleTime.NONE);
        }
        return new EventClock.State(
                in.number(),
                new StartupHold(in.flag(), in.number(), in.number(), in.number()),
                new IdleTime(in.number(), in.number(), in.count()));
    }

    private static void write(Encoder out, long[] numbers) {
        out.count(numbers.length);
        LongStream.of(numbers).forEach(out::number);
    }

    private static long[] readNumbers(Decoder in) {
        long[] numbers = new long[in.smallCount()];
        Arrays.setAll(numbers, i -> in.number());
        return numbers;
    }

    private static List<TimeCluster> readClusters(Decoder in) {
        List<TimeCluster> clusters = new ArrayList<>();
        for (int left = in.smallCount(); left > 0; left--) {
            clusters.add(new TimeCluster(in.number(), in.number(), in.smallCount()));
        }
        return clusters;
    }
}
