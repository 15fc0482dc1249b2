package io.hubdrift.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.decode.MessageDecoder;
import io.hubdrift.streams.ReleasedFixture;
import io.hubdrift.testing.Checkout;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.TestPostgres;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.testing.WebhookReceiver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;

/**
 * Makes the data directory that a release's {@code hubdrift run} leaves when it is stopped in the middle of a window,
 * while its webhook has taken some alerts and is failing on the next. These events and flags must never change, and a
 * zip that was released is never made again.
 */
final class ServiceFixture {
    static final List<String> FLAGS = List.of(
            "--alert-rate=30",
            "--alert-warmup=1",
            "--alert-cooldown=1",
            "--alert-cap=3",
            "--alert-memory=2",
            "--watch=n1");

    /** In the data directory, a line for each alert that the webhook took. */
    static final String DELIVERED = "delivered-alerts.txt";

    /** In the data directory, a dump of the history if that was in PostgreSQL. */
    static final String DUMP = "history.sql";

    static final long END_MS = EventScenario.START_MS + 30 * EventScenario.DAY_MS;
    private static final int ALERTS_TAKEN = 4;

    private ServiceFixture() {}

    /**
     * Takes the folder of the release's checkout, its version, the zip to write, a new folder to work in, and
     * "postgresql" for a history in that database.
     */
    public static void main(String[] args) throws Exception {
        Path data = Files.createDirectories(Path.of(args[3]));
        Checkout release = new Checkout(Path.of(args[0]));
        if (List.of(args).contains("postgresql")) {
            try (TestPostgres postgres = new TestPostgres()) {
                String url = postgres.newDatabase("released");
                stopMidWindow(release, args[1], data, "--history-url=" + url);
                Files.writeString(data.resolve(DUMP), postgres.dump(url));
            }
        } else {
            stopMidWindow(release, args[1], data);
        }
        ReleasedFixture.pack(data, Path.of(args[2]));
    }

    private static void stopMidWindow(Checkout release, String version, Path data, String... more) throws Exception {
        int port = JavaProcess.freePort();
        ClusterConfig cluster = new ClusterConfig("127.0.0.1:" + port, Map.of());
        String[] answers = IntStream.range(0, 100)
                .mapToObj(call -> call < ALERTS_TAKEN ? "200" : "503")
                .toArray(String[]::new);
        try (WebhookReceiver webhook = new WebhookReceiver(answers)) {
            List<String> run = new ArrayList<>(List.of(
                    "run",
                    "--data-dir=" + data,
                    "--broker-port=" + port,
                    "--http-port=0",
                    "--idle-timeout=999y",
                    "--webhook=" + webhook.url()));
            run.addAll(FLAGS);
            run.addAll(List.of(more));
            try (Checkout.Running service = release.start("512m", run.toArray()).awaitReady();
                    TestTopics traffic = TestTopics.withDefaultNames(cluster)) {
                keepForEver(cluster);
                // The other partitions get only watermarks, so no event closes a window.
                traffic.send(0, eventsBeforeTheStop(version));
                traffic.watermark(EventScenario.START_MS + ReleasedFixture.DAYS_REPORTED * EventScenario.DAY_MS);
                traffic.awaitReports(2 * ReleasedFixture.DAYS_REPORTED);
                Files.write(
                        data.resolve(DELIVERED),
                        webhook.awaitCalls(ALERTS_TAKEN + 3).stream()
                                .limit(ALERTS_TAKEN)
                                .map(WebhookReceiver.Call::key)
                                .toList());
                service.process().destroy();
                service.process().waitFor();
            }
        }
    }

    /** From 1.1.0 on, there are also lists of targets and vias, over so many days that they are stored as a buffer. */
    static List<Event> eventsBeforeTheStop(String version) {
        List<Event> events = new ArrayList<>(ReleasedFixture.events().subList(0, ReleasedFixture.EVENTS_SENT));
        for (int day = ReleasedFixture.DAYS_REPORTED; day < 29 && !version.equals("1.0.0"); day++) {
            long timeMs = EventScenario.START_MS + day * EventScenario.DAY_MS;
            for (String fields : List.of(
                    "'source':'n1','target':['n2','to" + day + "','n3'],'logPosition':" + day,
                    "'member':'n2','via':'paper'",
                    "'member':'author" + day + "','via':'paper'")) {
                events.add(parsed("{" + fields + ",'graph':'later','timestamp':" + timeMs + "}"));
            }
        }
        return events;
    }

    static List<Event> eventsAfterTheStop() {
        List<Event> all = ReleasedFixture.events();
        return all.subList(ReleasedFixture.EVENTS_SENT, all.size());
    }

    private static Event parsed(String json) {
        try {
            return (Event) new MessageDecoder(EventFormat.DEFAULT, null)
                    .decode(null, json.replace('\'', '"').getBytes(UTF_8), 0, 0, END_MS);
        } catch (BadRecordException e) {
            throw new AssertionError(e);
        }
    }

    /** The zip is opened long after any retention. */
    static void keepForEver(ClusterConfig cluster) throws Exception {
        Set<AlterConfigOp> keep =
                Set.of(new AlterConfigOp(new ConfigEntry("retention.ms", "-1"), AlterConfigOp.OpType.SET));
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of()))) {
            for (String topic : admin.listTopics().names().get()) {
                admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), keep))
                        .all()
                        .get();
            }
        }
    }
}
