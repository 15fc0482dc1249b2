package io.hubdrift.cli.stream;

import io.hubdrift.action.AlertActions;
import io.hubdrift.alert.AlertSettings;
import io.hubdrift.cli.common.StopSignal;
import io.hubdrift.cli.common.Terminal;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.EmbeddedBroker;
import io.hubdrift.client.MessageProducer;
import io.hubdrift.client.TopicNames;
import io.hubdrift.client.TopicReader;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.json.SerializedMessage;
import io.hubdrift.history.HistorySettings;
import io.hubdrift.history.sql.HistoryException;
import io.hubdrift.report.Report;
import io.hubdrift.report.Reporter;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.report.scores.HistoryLimits;
import io.hubdrift.setting.service.HistoryOptions;
import io.hubdrift.streams.Pipeline;
import io.hubdrift.streams.monitor.HistorySource;
import io.hubdrift.streams.monitor.HistoryWriter;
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
    private final @Nullable HistoryWriter history;
    private long reportsGiven;

    private TemporaryCluster(
            Pipeline pipeline,
            MessageProducer sender,
            TopicReader results,
            StopSignal stop,
            @Nullable HistoryWriter history) {
        this.history = history;
        this.pipeline = pipeline;
        this.sender = sender;
        this.results = results;
        this.stop = stop;
    }

    /** The settings for messages that have been checked against the clock already, and come in time order. */
    static PipelineSettings settings(
            String applicationId,
            int partitions,
            EventTimeSettings timeSettings,
            EventFormat format,
            int maxTies,
            Reporter reporter,
            AlertSettings alerts) {
        EventTimeSettings neverIdle =
                new EventTimeSettings(timeSettings.windows(), timeSettings.grace(), NEVER_IDLE, timeSettings.closing());
        return new PipelineSettings(
                applicationId,
                TopicNames.DEFAULT,
                partitions,
                neverIdle,
                format.standard()
                        .with(format.limits().atAnyTime())
                        .with(format.people().frozen()),
                maxTies,
                reporter,
                alerts);
    }

    /**
     * Does the work.
     *
     * @param options of the history. Unless they say where it is, there is one only for the page, and it goes too
     */
    static void run(
            PipelineSettings settings,
            HistoryOptions options,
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
            HistorySettings kept = options.settings(options.url().orIn(data.root()));
            boolean hasHistory = monitor != null
                    || (options.url().given().isPresent() && !kept.url().isInMemory());
            PipelineSettings scored = settings.with(hasHistory ? options.limitsFor(kept.url()) : HistoryLimits.NONE);
            try (Pipeline pipeline = Pipeline.start(cluster, scored, data.state(), registry, Clock.systemUTC());
                    HistoryWriter history = hasHistory
                            ? HistoryWriter.start(HistorySource.of(cluster, pipeline.deployment()), kept, true)
                            : null;
                    AlertActions actions = monitor != null && history != null
                            ? MonitoringServer.actionsOf(pipeline, cluster, history)
                            : null;
                    MessageProducer sender =
                            new MessageProducer(cluster, topics.firstEdges(), settings.partitions(), false);
                    TopicReader results = new TopicReader(cluster, topics.hubs(), topics.rejected())) {
                if (monitor != null && history != null && actions != null) {
                    monitor.show(pipeline, cluster, history, actions, data.root());
                }
                work.accept(new TemporaryCluster(pipeline, sender, results, stop, history));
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
        reportsGiven += reports.size();
        return reports;
    }

    /** Waits until the history, if there is one, has every report that {@link #poll} has given. */
    void awaitHistory() {
        while (history != null && history.reportsRead() < reportsGiven) {
            history.databaseProblem().ifPresent(problem -> {
                throw new HistoryException(problem);
            });
            pause(Duration.ofMillis(20));
        }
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
