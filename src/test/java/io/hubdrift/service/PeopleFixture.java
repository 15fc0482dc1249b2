package io.hubdrift.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.cli.Cli;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.EmbeddedBroker;
import io.hubdrift.streams.ReleasedFixture;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestPostgres;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.testing.WebhookReceiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Makes a data directory with what a plain stream of events leaves out: names, a directory of people, event ids, late
 * and lost input, a mute, a verdict, an erasure and an undelivered alert. Its history is there twice, in SQLite and as
 * a dump of PostgreSQL. These events and flags must never change, and a zip that was released is never made again.
 *
 * <p>In the graph "mail", Ana writes to Bo and Eve once a day, and each mail comes twice. Eve is erased on day 6.
 */
final class PeopleFixture {
    /** Counted from 0, the day that is open when the service stops. */
    static final int OPEN_DAY = 7;

    private static final int GRAPHS = 3;
    private static final String DIRECTORY = "people.csv";

    private final Path data;
    private final int port = JavaProcess.freePort();

    PeopleFixture(Path data) {
        this.data = data;
    }

    /** Takes the zip to write, and a new folder to work in. */
    public static void main(String[] args) throws Exception {
        Path data = Files.createDirectories(Path.of(args[1]));
        Files.writeString(data.resolve(DIRECTORY), "id,name,aliases,team\nana,Ana Ruiz,aruiz,Sales\n");
        PeopleFixture fixture = new PeopleFixture(data);
        fixture.runSixDays();
        Cli.run("erase", "eve", "--yes", "--data-dir", data, "--people", data.resolve(DIRECTORY))
                .success();
        fixture.loseTwoRecords();
        fixture.runIntoTheOpenDay();

        // A start purges the batches, so a copy writes the second history.
        Path zip = Path.of(args[0]);
        ReleasedFixture.pack(data, zip);
        Files.writeString(data.resolve(ServiceFixture.DUMP), new PeopleFixture(ReleasedFixture.unpack(zip)).dump());
        Files.delete(zip);
        ReleasedFixture.pack(data, zip);
    }

    ServiceProcess start(String... more) {
        List<String> flags = new ArrayList<>(ServiceFixture.FLAGS);
        flags.addAll(List.of(
                "--broker-port=" + port,
                "--partitions=1",
                "--idle-timeout=999y",
                "--late-events=carry",
                "--people=" + data.resolve(DIRECTORY)));
        flags.addAll(List.of(more));
        return new ServiceProcess(ServiceProcess.QUICK, data, flags);
    }

    /** Of a service that has been started. */
    TestTopics traffic() {
        return traffic("127.0.0.1:" + port);
    }

    static long startOf(int day) {
        return EventScenario.START_MS + day * EventScenario.DAY_MS;
    }

    /** Sends that day's mail. */
    private static void mail(TestTopics traffic, int day) {
        send(
                traffic,
                day,
                "'source':'aruiz','target':['bo','eve'],'eventId':'m" + day + "','nodeNames':{'bo':'Bo Berg'}");
    }

    private void runSixDays() throws Exception {
        try (WebhookReceiver webhook = new WebhookReceiver();
                ServiceProcess service = start("--webhook=" + webhook.url()).awaitReady();
                TestTopics traffic = traffic()) {
            webhook.answer(call -> call.body().contains("\"node\":\"new3\"") ? "400\n\nno such channel" : "200");
            ServiceFixture.keepForEver(traffic.cluster());
            for (int day = 0; day < 6; day++) {
                long fromMs = startOf(day);
                traffic.send(
                        0,
                        ReleasedFixture.events().stream()
                                .filter(event ->
                                        event.timeMs() >= fromMs && event.timeMs() < fromMs + EventScenario.DAY_MS)
                                .toList());
                mail(traffic, day);
                mail(traffic, day);
            }
            traffic.watermark(startOf(6));
            traffic.awaitReports(6 * GRAPHS);
            await().atMost(TestTopics.PATIENCE).until(() -> Files.exists(data.resolve("undelivered.jsonl")));
            act(service.url() + "/api/v1");
            service.stop();
        }
    }

    private void act(String api) throws IOException {
        String refused = Http.parse(Files.readString(data.resolve("undelivered.jsonl")))
                .get("id")
                .asText();
        assertThat(Http.write(
                                "PUT",
                                api + "/alerts/" + refused + "/verdict",
                                json("'verdict':'not-useful','note':'A visitor'"))
                        .statusCode())
                .isEqualTo(200);
        assertThat(Http.write(
                                "POST",
                                api + "/mutes",
                                json("'graph':'default','node':'new8','type':'emerging-collaborator',"
                                        + "'until':'2999-01-01','note':'On leave'"))
                        .statusCode())
                .isEqualTo(201);
    }

    private void loseTwoRecords() throws Exception {
        try (EmbeddedBroker broker = ReleasedFixture.brokerOn(data);
                TestTopics traffic = traffic(broker.bootstrapServers());
                Admin admin = Admin.create(traffic.cluster().clientConfig(Map.of()))) {
            mail(traffic, 6);
            mail(traffic, 6);
            TopicPartition input = new TopicPartition(traffic.topics().firstEdges(), 0);
            long end = admin.listOffsets(Map.of(input, OffsetSpec.latest()))
                    .partitionResult(input)
                    .get()
                    .offset();
            admin.deleteRecords(Map.of(input, RecordsToDelete.beforeOffset(end)))
                    .all()
                    .get();
            mail(traffic, OPEN_DAY);
        }
    }

    /** Each of the last two days has an event that was carried from day 2. */
    private void runIntoTheOpenDay() {
        try (ServiceProcess service = start().awaitReady();
                TestTopics traffic = traffic()) {
            mail(traffic, 6);
            mail(traffic, 6);
            send(traffic, 2, "'source':'bo','target':'cy'");
            traffic.watermark(startOf(OPEN_DAY));
            traffic.awaitReports(OPEN_DAY * GRAPHS);
            send(traffic, 2, "'source':'bo','target':'di'");
            awaitHistory("jdbc:sqlite:" + data.resolve("history.db"));
            service.stop();
        }
    }

    private String dump() throws IOException {
        try (TestPostgres postgres = new TestPostgres()) {
            String url = postgres.newDatabase("released");
            try (ServiceProcess service = start("--history-url=" + url).awaitReady()) {
                awaitHistory(url);
                service.stop();
            }
            return postgres.dump(url);
        }
    }

    /** Waits for all that the topics have. */
    private static void awaitHistory(String url) {
        await().atMost(TestTopics.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(HistoryTables.column(
                                url,
                                "SELECT count(*) || ' ' || sum(late_events) || ' '"
                                        + " || (SELECT count(verdict) FROM alerts) FROM windows"))
                        .containsExactly(OPEN_DAY * GRAPHS + " 2 1"));
    }

    private static TestTopics traffic(String brokers) {
        return new TestTopics(new ClusterConfig(brokers, Map.of()), "hubdrift", 1);
    }

    static void send(TestTopics traffic, int day, String fields) {
        String event = json(fields + ",'graph':'mail','timestamp':" + (startOf(day) + EventScenario.DAY_MS / 2));
        traffic.send(new ProducerRecord<>(traffic.topics().firstEdges(), event.getBytes(UTF_8)));
        traffic.flush();
    }

    private static String json(String fields) {
        return "{" + fields.replace('\'', '"') + "}";
    }
}
