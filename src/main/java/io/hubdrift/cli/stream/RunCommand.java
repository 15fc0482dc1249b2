package io.hubdrift.cli.stream;

import io.hubdrift.action.AlertActions;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.StopSignal;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.EmbeddedBroker;
import io.hubdrift.client.TopicNames;
import io.hubdrift.delivery.AlertGate;
import io.hubdrift.delivery.AlertSender;
import io.hubdrift.delivery.UndeliveredLog;
import io.hubdrift.delivery.Webhook;
import io.hubdrift.history.HistorySettings;
import io.hubdrift.metrics.WebhookMeters;
import io.hubdrift.people.People;
import io.hubdrift.report.render.RedactedJson;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.service.ClusterOptions;
import io.hubdrift.setting.service.HistoryLocation;
import io.hubdrift.setting.service.HistoryOptions;
import io.hubdrift.setting.service.HttpOptions;
import io.hubdrift.setting.service.KafkaOptions;
import io.hubdrift.setting.service.StreamOptions;
import io.hubdrift.setting.service.WebhookOptions;
import io.hubdrift.status.ProblemLog;
import io.hubdrift.status.ServiceStatus;
import io.hubdrift.streams.Pipeline;
import io.hubdrift.streams.monitor.HistorySource;
import io.hubdrift.streams.monitor.HistoryWriter;
import io.hubdrift.streams.task.PipelineSettings;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hubdrift run}, the long-running service. */
@Command(
        name = "run",
        description = {
            "Run the service: events in from one topic, reports out to another.",
            "Without --bootstrap-servers it starts a broker of its own, on loopback."
        })
@HelpGroup(HelpGroup.Heading.MAIN_COMMANDS)
@HelpLead(
        examples = {
            "run --window 1h",
            "run --bootstrap-servers kafka:9092 --edges-topic chat --source-field from --target-field to"
        },
        flags = {
            "--bootstrap-servers",
            "--edges-topic",
            "--source-field",
            "--target-field",
            "--time-field",
            "--window",
            "--grace",
            "--tie-kind",
            "--webhook",
            "--webhook-format",
            "--data-dir",
            "--config"
        })
public final class RunCommand extends Subcommand {

    static final String DEFAULT_APPLICATION_ID = "hubdrift";
    static final Path DEFAULT_DATA_DIR = HistoryLocation.DEFAULT_DATA_DIR;

    private static final Duration WATCH = Duration.ofMillis(200);

    @Option(
            names = "--application-id",
            paramLabel = "NAME",
            converter = KafkaOptions.KafkaName.class,
            description = "Instances with the same id share the work and the state. Default: hubdrift.")
    private String applicationId = DEFAULT_APPLICATION_ID;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "For the stores, the history and the embedded broker. Default: hubdrift-data.")
    private Path dataDir = DEFAULT_DATA_DIR;

    @Option(
            names = "--broker-port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "Of the embedded broker. Default: 9092.")
    private int brokerPort = KafkaOptions.DEFAULT_PORT;

    @Mixin
    private HttpOptions http;

    @Mixin
    private HistoryOptions history;

    @Mixin
    private WebhookOptions delivery;

    @Mixin
    private StreamOptions stream;

    @Override
    public void run() {
        HistorySettings historySettings = history.settings(history.url().orIn(dataDir));
        PipelineSettings pipelineSettings =
                stream.settings(applicationId, settings()).with(history.limitsFor(historySettings.url()));
        ClusterOptions kafka = stream.kafka().cluster();
        TopicNames topics = pipelineSettings.topics();
        Optional<Webhook> webhook = delivery.webhook();
        Optional<String> servers = kafka.bootstrapServers(settings());

        Logger log = LoggerFactory.getLogger(RunCommand.class);
        try (StopSignal stop = new StopSignal();
                MonitoringServer monitor = new MonitoringServer(
                        http.settings(pipelineSettings.timeSettings().steps().zone()));
                DataDirectory data = DataDirectory.open(dataDir);
                EmbeddedBroker broker = servers.isPresent() ? null : startBroker(data, log)) {
            ClusterConfig cluster =
                    kafka.cluster(broker == null ? servers.orElseThrow() : broker.bootstrapServers(), settings());
            log.info(
                    "Using Kafka at {}. The page is at {} and the metrics at {}metrics",
                    cluster,
                    monitor.url(),
                    monitor.url());
            WebhookMeters meters = new WebhookMeters(monitor.registry());
            try (Pipeline pipeline = Pipeline.start(
                            cluster, pipelineSettings, data.state(), monitor.registry(), Clock.systemUTC());
                    HistoryWriter writer = HistoryWriter.start(
                            HistorySource.of(cluster, pipeline.deployment()), historySettings, false);
                    AlertActions actions = MonitoringServer.actionsOf(pipeline, cluster, writer);
                    AlertSender sender = webhook.map(hook -> AlertSender.start(
                                    cluster,
                                    pipeline.deployment().owner(),
                                    topics.alerts(),
                                    hook,
                                    gate(
                                            actions,
                                            pipeline.deployment()
                                                    .settings()
                                                    .format()
                                                    .people()),
                                    new UndeliveredLog(dataDir, Clock.systemUTC()),
                                    meters))
                            .orElse(null)) {
                if (sender != null) {
                    monitor.alsoShow(sender::problems);
                }
                watch(
                        pipeline,
                        monitor.show(pipeline, cluster, writer, actions, dataDir),
                        ready(pipelineSettings),
                        stop,
                        log);
            }
        }
    }

    private static AlertGate gate(AlertActions actions, People people) {
        // An alert may have waited in its topic since before an erasure.
        return alert -> actions.isMuted(alert) ? Optional.empty() : RedactedJson.ofAlert(alert, people);
    }

    /** Keeps the pipeline going until a signal comes, and logs each change in its readiness and its problems. */
    private static void watch(
            Pipeline pipeline, Supplier<Optional<ServiceStatus>> status, String ready, StopSignal stop, Logger log) {
        ProblemLog problems = new ProblemLog();
        try {
            for (boolean wasRunning = false; ; stop.pause(WATCH)) {
                pipeline.keepAlive();
                status.get().ifPresent(problems);
                if (pipeline.isRunning() != wasRunning) {
                    wasRunning = !wasRunning;
                    log.info(wasRunning ? ready : "Not ready: waiting for Kafka, or for tasks to move.");
                }
            }
        } catch (CancellationException e) {
            log.info("Stopping.");
            throw e;
        }
    }

    private EmbeddedBroker startBroker(DataDirectory data, Logger log) {
        log.info("Starting an embedded broker, with its data in {}", dataDir);
        return EmbeddedBroker.start(data.broker(), brokerPort, Map.of());
    }

    private static String ready(PipelineSettings settings) {
        return "Ready: events from " + String.join(" and ", settings.topics().edges()) + ", "
                + settings.timeSettings().windows() + ", reports to "
                + settings.topics().hubs() + ".";
    }
}
