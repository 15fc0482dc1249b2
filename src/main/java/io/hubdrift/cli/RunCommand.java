package io.hubdrift.cli;

import io.hubdrift.broker.EmbeddedBroker;
import io.hubdrift.client.Cluster;
import io.hubdrift.client.Topics;
import io.hubdrift.delivery.AlertSender;
import io.hubdrift.delivery.Webhook;
import io.hubdrift.event.BadInputException;
import io.hubdrift.event.EventFormat;
import io.hubdrift.metrics.WebhookMeters;
import io.hubdrift.report.Reporter;
import io.hubdrift.streams.Pipeline;
import io.hubdrift.streams.PipelineSettings;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The service. */
@Command(
        name = "run",
        description = {
            "Run the service: events in from one topic, reports out to another.",
            "Without --bootstrap-servers it starts a broker of its own, on loopback."
        })
final class RunCommand extends Subcommand {
    static final int BROKER_PORT = 9092;

    private static final Duration WATCH = Duration.ofMillis(100);

    @Mixin
    private KafkaOptions kafka;

    @Option(
            names = "--hubs-topic",
            paramLabel = "NAME",
            converter = KafkaOptions.Name.class,
            description = "Default: hubdrift.hubs.")
    private String hubsTopic = Topics.DEFAULT.hubs();

    @Option(
            names = "--alerts-topic",
            paramLabel = "NAME",
            converter = KafkaOptions.Name.class,
            description = "Default: hubdrift.alerts.")
    private String alertsTopic = Topics.DEFAULT.alerts();

    @Option(
            names = "--rejected-topic",
            paramLabel = "NAME",
            converter = KafkaOptions.Name.class,
            description = "Default: hubdrift.rejected.")
    private String rejectedTopic = Topics.DEFAULT.rejected();

    @Option(
            names = "--application-id",
            paramLabel = "NAME",
            converter = KafkaOptions.Name.class,
            description = "Instances with the same id share the work and the state. Default: hubdrift.")
    private String applicationId = "hubdrift";

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "For the stores and the embedded broker. Default: hubdrift-data.")
    private Path dataDir = Path.of("hubdrift-data");

    @Option(
            names = "--broker-port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "Of the embedded broker. Default: 9092.")
    private int brokerPort = BROKER_PORT;

    @Mixin
    private HttpOptions http;

    @Mixin
    private WindowOptions windows;

    @Mixin
    private DetailOptions detail;

    @Mixin
    private RankOptions rank;

    @Mixin
    private AlertOptions alerts;

    @Mixin
    private WebhookOptions delivery;

    @Mixin
    private EventOptions events;

    @Override
    @SuppressWarnings("try") // The sender works on its own until it is closed.
    public void run() {
        PipelineSettings pipelineSettings = pipelineSettings();
        Optional<Webhook> webhook = delivery.webhook();
        Optional<String> servers = kafka.bootstrapServers(settings());

        Logger log = LoggerFactory.getLogger(RunCommand.class);
        try (StopSignal stop = new StopSignal();
                Monitor monitor = new Monitor(
                        http.settings(pipelineSettings.timeRules().steps().zone()));
                DataDirectory data = DataDirectory.open(dataDir);
                EmbeddedBroker broker = servers.isPresent() ? null : startBroker(data, log)) {
            Cluster cluster =
                    kafka.cluster(broker == null ? servers.orElseThrow() : broker.bootstrapServers(), settings());
            log.info(
                    "Using Kafka at {}. The page is at {} and the metrics at {}metrics",
                    cluster,
                    monitor.url(),
                    monitor.url());
            WebhookMeters meters = new WebhookMeters(monitor.registry());
            try (Pipeline pipeline = Pipeline.start(
                            cluster, pipelineSettings, data.state(), monitor.registry(), Clock.systemUTC());
                    AlertSender unused = webhook.map(hook ->
                                    AlertSender.start(cluster, applicationId + "-webhook", alertsTopic, hook, meters))
                            .orElse(null)) {
                monitor.show(pipeline, cluster, hubsTopic);
                watch(pipeline, ready(pipelineSettings), stop, log);
            }
        }
    }

    /** Keeps the pipeline going until a signal comes, and logs each change in its readiness. */
    private static void watch(Pipeline pipeline, String ready, StopSignal stop, Logger log) {
        try {
            for (boolean wasRunning = false; ; stop.pause(WATCH)) {
                pipeline.keepAlive();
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
                + settings.timeRules().windows() + ", reports to "
                + settings.topics().hubs() + ".";
    }

    private PipelineSettings pipelineSettings() {
        Topics topics = new Topics(kafka.edgesTopics(), hubsTopic, alertsTopic, rejectedTopic);
        EventFormat format = events.format();
        if (Set.copyOf(topics.all()).size() < topics.all().size()) {
            throw new BadInputException(
                    "--edges-topic, --hubs-topic, --alerts-topic and --rejected-topic must all differ");
        }
        return new PipelineSettings(
                applicationId,
                topics,
                kafka.partitions(),
                windows.timeRules(format.time()),
                format,
                windows.maxTies(),
                new Reporter(rank.scoring(), detail.inAStream()),
                alerts.settings());
    }
}
