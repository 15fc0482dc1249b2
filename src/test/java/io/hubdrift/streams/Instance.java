package io.hubdrift.streams;

import static org.awaitility.Awaitility.await;

import io.hubdrift.alert.AlertSettings;
import io.hubdrift.client.Cluster;
import io.hubdrift.client.Topics;
import io.hubdrift.event.Limits;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.streams.task.Ranker;
import io.hubdrift.streams.task.Stage;
import io.hubdrift.testing.Story;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.Traffic;
import io.hubdrift.window.Span;
import io.hubdrift.window.Windows;
import io.hubdrift.window.watermark.TimeRules;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** A pipeline in this process. Set it up, then {@link #start} it. */
final class Instance implements AutoCloseable {
    static final Ranker USUAL_RANKER = Ranker.of(Story.REPORTER);

    private final Traffic traffic;
    private final MeterRegistry registry = new SimpleMeterRegistry();
    private Windows windows = Windows.tumbling(Span.parse("1d"));
    private final List<String> inputs = new ArrayList<>();
    private String grace = "1m";
    private String idleTimeout = "1d";
    private EventFormat format = EventFormat.USUAL;
    private int maxTies = Integer.MAX_VALUE;
    private AlertSettings alerts = AlertSettings.USUAL;
    private Path state = TestBroker.scratchFolder();
    private Map<String, String> kafka = Map.of();
    private Ranker ranker = USUAL_RANKER;
    private Clock clock = Clock.systemUTC();
    private Pipeline pipeline;

    Instance(Traffic traffic) {
        this.traffic = traffic;
        inputs.add(traffic.topics().firstEdges());
    }

    Instance window(String length) {
        return windows(Windows.tumbling(Span.parse(length)));
    }

    Instance windows(Windows newWindows) {
        windows = newWindows;
        return this;
    }

    Instance alsoReading(String topic) {
        inputs.add(topic);
        return this;
    }

    Instance format(EventFormat newFormat) {
        format = newFormat;
        return this;
    }

    Instance grace(String length) {
        grace = length;
        return this;
    }

    Instance idleTimeout(String length) {
        idleTimeout = length;
        return this;
    }

    Instance limits(Limits newLimits) {
        return format(format.with(newLimits));
    }

    Instance alerts(AlertSettings settings) {
        alerts = settings;
        return this;
    }

    Instance maxTies(int ties) {
        maxTies = ties;
        return this;
    }

    Instance state(Path folder) {
        state = folder;
        return this;
    }

    Instance kafka(Map<String, String> properties) {
        kafka = properties;
        return this;
    }

    Instance ranker(Ranker newRanker) {
        ranker = newRanker;
        return this;
    }

    Instance slowClock() {
        InstantSource slow = () -> {
            LockSupport.parkNanos(1_000_000);
            return Instant.now();
        };
        return clock(slow.withZone(ZoneOffset.UTC));
    }

    Instance clock(Clock newClock) {
        clock = newClock;
        return this;
    }

    Instance start() {
        TimeRules rules = new TimeRules(
                windows, Span.parse(grace).duration(), Span.parse(idleTimeout).duration());
        PipelineSettings settings = new PipelineSettings(
                traffic.name(),
                new Topics(
                        inputs,
                        traffic.topics().hubs(),
                        traffic.topics().alerts(),
                        traffic.topics().rejected()),
                2,
                rules,
                format,
                maxTies,
                Story.REPORTER,
                alerts);
        pipeline = Pipeline.start(
                new Cluster(traffic.cluster().bootstrapServers(), kafka), settings, state, registry, clock, ranker);
        return this;
    }

    long records(String outcome) {
        return (long) registry.get("hubdrift.records")
                .tag("outcome", outcome)
                .counter()
                .count();
    }

    List<Double> gauges(String name) {
        return registry.find("hubdrift." + name).gauges().stream()
                .map(Gauge::value)
                .toList();
    }

    boolean isHung() {
        return pipeline.isHung();
    }

    void awaitRunning() {
        await().atMost(Traffic.PATIENCE).until(pipeline::isRunning);
    }

    Stage stage() {
        return pipeline.stage();
    }

    void awaitRecords(String outcome, long count) {
        await().atMost(Traffic.PATIENCE)
                .pollInSameThread()
                .failFast(pipeline::keepAlive)
                .until(() -> records(outcome) >= count);
    }

    /** Closes it without asking whether it was well. */
    void stop() {
        pipeline.close();
    }

    @Override
    public void close() {
        try {
            pipeline.keepAlive();
        } finally {
            pipeline.close();
        }
    }
}
