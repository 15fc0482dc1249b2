package io.hubdrift.cli.stream;

import io.hubdrift.alert.AlertSettings;
import io.hubdrift.broker.EmbeddedBroker;
import io.hubdrift.cli.common.StopSignal;
import io.hubdrift.cli.common.Terminal;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.MessageProducer;
import io.hubdrift.client.TopicNames;
import io.hubdrift.client.TopicReader;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.json.SerializedMessage;
import io.hubdrift.report.Report;
import io.hubdrift.report.Reporter;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.streams.Pipeline;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.window.watermark.EventTimeSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Runs the real topology on a throwaway broker, for {@code replay} and {@code demo}. Nothing of it is left afterwards.
 */
final class TemporaryCluster {
    /** The sender is in this process, and says with watermarks when it is done. A pause in it means nothing. */
    private static final Duration NEVER_IDLE = Duration.ofDays(36_500);

    private final Pipeline pipeline;
    private final MessageProducer sender;
    private final TopicReader results;
    private final StopSignal stop;

    private TemporaryCluster(Pipeline pipeline, MessageProducer sender, TopicReader results, StopSignal stop) {
        this.pipeline = pipeline;
        this.sender = sender;
        this.results = results;
        this.stop = stop;
    }

    /** The settings for messages that have been checked against the clock already, and come in time order. */
    static PipelineSettings settings(
            int partitions,
            EventTimeSettings timeSettings,
            EventFormat format,
            int maxTies,
            Reporter reporter,
            AlertSettings alerts) {
        EventTimeSettings neverIdle = new EventTimeSettings(timeSettings.windows(), timeSettings.grace(), NEVER_IDLE);
        return new PipelineSettings(
                "hubdrift",
                TopicNames.DEFAULT,
                partitions,
                neverIdle,
                format.standard().with(format.limits().atAnyTime()),
                maxTies,
                reporter,
                alerts);
    }

    static void run(
            PipelineSettings settings,
            Terminal terminal,
            @Nullable MonitoringServer monitor,
            Consumer<TemporaryCluster> work) {
        terminal.status("Starting a throwaway Kafka broker...");
        TopicNames topics = settings.topics();
        try (StopSignal stop = new StopSignal();
                DataDirectory data = DataDirectory.temporary();
                EmbeddedBroker broker = EmbeddedBroker.start(data.broker(), 0, Map.of())) {
            stop.check();
            MeterRegistry registry = monitor == null ? new SimpleMeterRegistry() : monitor.registry();
            ClusterConfig cluster = new ClusterConfig(broker.bootstrapServers(), Map.of());
            try (Pipeline pipeline = Pipeline.start(cluster, settings, data.state(), registry, Clock.systemUTC());
                    MessageProducer sender =
                            new MessageProducer(cluster, topics.firstEdges(), settings.partitions(), false);
                    TopicReader results = new TopicReader(cluster, topics.hubs(), topics.rejected())) {
                if (monitor != null) {
                    monitor.show(pipeline, cluster);
                }
                work.accept(new TemporaryCluster(pipeline, sender, results, stop));
            }
        }
    }

    void send(SerializedMessage message) {
        stop.check();
        sender.send(message);
    }

    void flush() {
        sender.flush();
    }

    /** The next reports, or none after a moment. */
    List<Report> poll() {
        stop.check();
        pipeline.keepAlive();
        List<Report> reports = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : results.poll()) {
            if (record.topic().equals(TopicNames.DEFAULT.rejected())) {
                byte[] message = record.headers().lastHeader("hubdrift.message").value();
                throw new IllegalStateException(
                        "an event was rejected: " + new String(message, StandardCharsets.UTF_8));
            }
            reports.add(ReportJson.read(record.value()));
        }
        return reports;
    }

    void pause(Duration length) {
        stop.pause(length);
    }

    /** Keeps the stream up until Ctrl-C. */
    void stay() {
        while (true) {
            pause(Duration.ofSeconds(1));
            pipeline.keepAlive();
        }
    }
}
