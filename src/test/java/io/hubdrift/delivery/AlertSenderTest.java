package io.hubdrift.delivery;

import static io.hubdrift.delivery.SampleAlerts.alert;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.metrics.WebhookMeters;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.status.Problem;
import io.hubdrift.streams.ReleasedFixture;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.testing.WebhookReceiver;
import io.hubdrift.testing.WebhookReceiver.Call;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlertSenderTest {
    private final MeterRegistry registry = new SimpleMeterRegistry();
    private AlertGate gate = AlertGate.OPEN;
    private WebhookFormat format = WebhookFormat.JSON;
    private boolean isDigest;

    @TempDir
    private Path dataDir;

    @Test
    void aReceiverThatRefusesEverythingLosesNothingAndOneBadAlertIsRecorded() throws IOException {
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 1);
                WebhookReceiver receiver = new WebhookReceiver()) {
            receiver.answer(call -> "400\n\nI do not like " + call.body());
            traffic.send(record(traffic, ReportJson.write(alert("bad", "ada"))));
            send(traffic, new OutputOwner(traffic.name(), "1", true), "b", "c");
            try (AlertSender sender = start(traffic, receiver)) {
                await().atMost(TestTopics.PATIENCE)
                        .until(() -> calls("failed") >= 4 && !sender.problems().isEmpty());

                assertThat(sender.problems()).extracting(Problem::code).containsExactly("webhook-failing");
                assertThat(sender.problems().get(0).message())
                        .contains("127.0.0.1", "status 400", "3 undelivered alerts, from bad on")
                        .doesNotContain("ada", "s3cret");
            }

            List<String> taken = new CopyOnWriteArrayList<>();
            receiver.answer(call -> !call.key().equals("bad") && taken.add(call.key()) ? "200" : "400");
            deliverUpTo(3, traffic, receiver, new OutputOwner(traffic.name(), "1", true));

            assertThat(taken).containsExactly("b", "c");
            assertThat(calls("refused")).isEqualTo(1);
            assertThat(Files.readString(dataDir.resolve("undelivered.jsonl")))
                    .matches("\\{\"version\":1,\"at\":\"[^\"]+\",\"id\":\"bad\",\"type\":\"emerging-collaborator\","
                            + "\"answer\":\"status 400\"}\n");
            assertThat(new UndeliveredLog(dataDir, Clock.systemUTC()).problem())
                    .hasValueSatisfying(problem -> assertThat(problem.message()).contains("1 alert", "is bad"));
            Clock tomorrow = Clock.offset(Clock.systemUTC(), Duration.ofHours(25));
            assertThat(new UndeliveredLog(dataDir, tomorrow).problem()).isEmpty();
        }
    }

    @Test
    void aReleasedListOfUndeliveredAlertsIsRead() throws IOException {
        Path data = ReleasedFixture.unpack(Path.of("src/test/resources/released/people-1.2.0.zip"));
        Clock sameDay = Clock.fixed(Instant.parse("2027-01-02T12:00:00Z"), ZoneOffset.UTC);

        assertThat(new UndeliveredLog(data, sameDay).problem().orElseThrow().message())
                .contains("1 alert", "ed08a2ae-ea7a-3362-8095-da7ef88a76c1 (emerging-collaborator, status 400)");
        assertThat(new UndeliveredLog(data, Clock.offset(sameDay, Duration.ofDays(1))).problem())
                .isEmpty();
    }

    @Test
    void aDigestHasTheAlertsOfOneWindowThatPassTheGate() throws IOException {
        isDigest = true;
        gate = record -> Optional.of(record).filter(json -> !new String(json, UTF_8).contains("quiet"));
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 1);
                WebhookReceiver receiver = new WebhookReceiver("503")) {
            for (String each : List.of("a g 01", "b h 01", "quiet g 01", "c g 01", "quiet2 g 02", "d g 03")) {
                String[] idGraphDay = each.split(" ");
                String json = new String(ReportJson.write(alert(idGraphDay[0], "x")), UTF_8)
                        .replace("\"g\"", '"' + idGraphDay[1] + '"')
                        .replace("-01T", "-" + idGraphDay[2] + "T");
                traffic.send(record(traffic, json.getBytes(UTF_8)));
            }
            traffic.flush();
            deliverUpTo(6, traffic, receiver, new OutputOwner(traffic.name(), "1", true));

            List<Call> calls = receiver.awaitCalls(4);
            assertThat(calls)
                    .extracting(call ->
                            new JsonMapper().readTree(call.body()).get("alerts").findValuesAsText("id"))
                    .containsExactly(List.of("a", "c"), List.of("a", "c"), List.of("b"), List.of("d"));
            JsonNode first = new JsonMapper().readTree(calls.get(0).body());
            assertThat(first.get("id").asText())
                    .isEqualTo(calls.get(1).key())
                    .isNotEqualTo(calls.get(2).key());
            assertThat(first.get("graph").asText()).isEqualTo("g");
            assertThat(first.get("windowEnd").asText()).isEqualTo("1970-01-01T00:00:00Z");
            assertThat(calls("muted")).isEqualTo(2);
        }
    }

    @Test
    void theGateHoldsAnAlertBackOrChangesIt() throws IOException {
        gate = record -> Optional.of(new String(record, UTF_8))
                .filter(json -> !json.contains("quiet"))
                .map(json -> json.replace("ada", "someone").getBytes(UTF_8));
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 1);
                WebhookReceiver receiver = new WebhookReceiver();
                AlertSender unused = start(traffic, receiver)) {
            send(traffic, new OutputOwner(traffic.name(), "1", true), "quiet", "ada");

            assertThat(receiver.awaitCalls(1).get(0).body()).contains("someone").doesNotContain("ada");
            assertThat(calls("muted")).isEqualTo(1);
        }
    }

    @Test
    void committedAlertsArriveInOrderThroughFailuresAndARestart() throws IOException {
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 1);
                WebhookReceiver receiver = new WebhookReceiver("drop", "200", "429 3", "200", "400", "503 3000")) {
            try (KafkaProducer<byte[], byte[]> aborted = traffic.transaction()) {
                aborted.send(record(traffic, ReportJson.write(alert("aborted", "x"))));
                aborted.flush();
                aborted.abortTransaction();
            }
            traffic.send(record(traffic, "{\"not\": \"an alert\"}".getBytes(UTF_8)));
            List.of("a", "b", "c", "d", "e")
                    .forEach(id -> traffic.send(record(traffic, ReportJson.write(alert(id, "x")))));
            traffic.flush();

            try (AlertSender first = start(traffic, receiver)) {
                await().atMost(TestTopics.PATIENCE).until(() -> calls("failed") == 4);
            }
            try (AlertSender second = start(traffic, receiver)) {
                await().atMost(TestTopics.PATIENCE).until(() -> calls("delivered") == 5);
            }

            List<Call> calls = receiver.awaitCalls(9);
            assertThat(calls).extracting(Call::key).containsExactly("a", "a", "b", "b", "c", "c", "c", "d", "e");
            assertThat(calls.get(0).body()).isEqualTo(new String(ReportJson.write(alert("a", "x")), UTF_8));
            assertThat(Duration.between(calls.get(2).at(), calls.get(3).at()))
                    .isGreaterThanOrEqualTo(Duration.ofSeconds(3));
            assertThat(calls("refused")).isZero();
        }
    }

    @Test
    void slackIsSentAtMostOneMessageASecond() throws IOException {
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 1);
                WebhookReceiver receiver = new WebhookReceiver()) {
            OutputOwner owner = new OutputOwner(traffic.name(), "1", false);
            send(traffic, owner, "a", "b", "c");
            format = WebhookFormat.SLACK;
            try (AlertSender sender = start(traffic, receiver, owner)) {
                List<Call> calls = receiver.awaitCalls(3);

                assertThat(calls.get(1).at()).isAfter(calls.get(0).at().plusMillis(999));
                assertThat(calls.get(2).at()).isAfter(calls.get(1).at().plusMillis(999));
            }
        }
    }

    @Test
    void afterAResetOnlyWhatWasNeverDeliveredIsSentAndNothingOfAnotherApplication() throws Exception {
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 1);
                WebhookReceiver receiver = new WebhookReceiver()) {
            OutputOwner[] generations = Stream.of("1", "2", "3")
                    .map(id -> new OutputOwner(traffic.name(), id, false))
                    .toArray(OutputOwner[]::new);
            traffic.send(record(traffic, ReportJson.write(alert("id-of-1.0.0", "unmarked"))));
            send(traffic, generations[0], "a");
            send(traffic, new OutputOwner("other", "1", false), "foreign");
            send(traffic, generations[0], "b");
            deliverUpTo(4, traffic, receiver, generations[0]);

            send(traffic, generations[0], "overtaken", "later");
            send(traffic, generations[1], "unmarked", "a", "overtaken", "c");
            deliverUpTo(10, traffic, receiver, generations[1]);

            try (Admin admin = Admin.create(traffic.cluster().clientConfig(Map.of()))) {
                // As retention would.
                admin.deleteRecords(Map.of(
                                new TopicPartition(traffic.topics().alerts(), 0), RecordsToDelete.beforeOffset(5)))
                        .all()
                        .get();
            }
            send(traffic, generations[2], "b", "c", "overtaken", "later", "foreign");
            deliverUpTo(15, traffic, receiver, generations[2]);

            assertThat(receiver.awaitCalls(0))
                    .extracting(Call::key)
                    .containsExactly("id-of-1.0.0", "a", "b", "overtaken", "c", "later", "foreign");
        }
    }

    private void deliverUpTo(long offset, TestTopics traffic, WebhookReceiver receiver, OutputOwner owner) {
        try (AlertSender sender = start(traffic, receiver, owner);
                TopicAdmin admin = TopicAdmin.connect(traffic.cluster())) {
            await().atMost(TestTopics.PATIENCE)
                    .until(() ->
                            admin.groups().offsets(traffic.name() + "-webhook").containsValue(offset));
        }
    }

    @Test
    void anAlertOfATypeFromALaterReleaseIsDeliveredToo() throws Exception {
        String json = new String(ReportJson.write(alert("1", "ada")), UTF_8)
                .replace("emerging-collaborator", "later-type")
                .replace("warning", "notice");
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 1);
                WebhookReceiver receiver = new WebhookReceiver();
                AlertSender unused = start(traffic, receiver)) {
            traffic.send(record(traffic, json.getBytes(UTF_8)));
            traffic.flush();

            assertThat(receiver.awaitCalls(1))
                    .extracting(WebhookReceiver.Call::body)
                    .containsExactly(json);
        }
        assertThat(WebhookFormat.SLACK.body(
                        OutgoingAlert.read(json.getBytes(UTF_8)).orElseThrow()))
                .contains("[notice] ada did.", "later-type in g");
    }

    /** Sends an alert for each node, with the node as its id. */
    private static void send(TestTopics traffic, OutputOwner owner, String... nodes) {
        for (String node : nodes) {
            traffic.send(new ProducerRecord<>(
                    traffic.topics().alerts(), 0, (byte[]) null, ReportJson.write(alert(node, node)), owner.headers()));
        }
        traffic.flush();
    }

    private AlertSender start(TestTopics traffic, WebhookReceiver receiver) {
        return start(traffic, receiver, new OutputOwner(traffic.name(), "1", true));
    }

    private AlertSender start(TestTopics traffic, WebhookReceiver receiver, OutputOwner owner) {
        Webhook webhook = new Webhook(receiver.url(), format, isDigest, Clock.systemUTC());
        return AlertSender.start(
                traffic.cluster(),
                owner,
                traffic.topics().alerts(),
                webhook,
                gate,
                new UndeliveredLog(dataDir, Clock.systemUTC()),
                new WebhookMeters(registry));
    }

    private double calls(String outcome) {
        return registry.get("hubdrift.webhook.calls")
                .tag("outcome", outcome)
                .counter()
                .count();
    }

    private static ProducerRecord<byte[], byte[]> record(TestTopics traffic, byte[] value) {
        return new ProducerRecord<>(traffic.topics().alerts(), 0, null, value);
    }
}
