package io.hubdrift.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.hubdrift.alert.Alert;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.metrics.WebhookMeters;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.testing.WebhookReceiver;
import io.hubdrift.testing.WebhookReceiver.Call;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class AlertSenderTest {
    private final MeterRegistry registry = new SimpleMeterRegistry();
    private AlertGate gate = AlertGate.OPEN;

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
                await().atMost(TestTopics.PATIENCE).until(() -> calls("failed") == 3);
            }
            try (AlertSender second = start(traffic, receiver)) {
                await().atMost(TestTopics.PATIENCE).until(() -> calls("delivered") == 4);
            }

            List<Call> calls = receiver.awaitCalls(8);
            assertThat(calls).extracting(Call::key).containsExactly("a", "a", "b", "b", "c", "d", "d", "e");
            assertThat(calls.get(0).body()).isEqualTo(new String(ReportJson.write(alert("a", "x")), UTF_8));
            assertThat(Duration.between(calls.get(2).at(), calls.get(3).at()))
                    .isGreaterThanOrEqualTo(Duration.ofSeconds(3));
            assertThat(calls("refused")).isEqualTo(1);
        }
    }

    @Test
    void retryAfterMayBeADate() throws Exception {
        Clock clock = Clock.fixed(Instant.parse("2026-03-01T09:00:00Z"), ZoneOffset.UTC);
        try (WebhookReceiver receiver = new WebhookReceiver("503 Sun, 01 Mar 2026 09:02:00 GMT", "302 soon")) {
            Webhook webhook = new Webhook(receiver.url(), WebhookFormat.JSON, clock);

            assertThat(webhook.post(outgoing("a", "x"), new byte[1]).retryAfter())
                    .isEqualTo(Duration.ofMinutes(2));
            assertThat(webhook.post(outgoing("a", "x"), new byte[1]))
                    .isEqualTo(new Webhook.Answer(WebhookMeters.CallOutcome.FAILED, "status 302", Duration.ZERO));
            assertThat(webhook).hasToString("127.0.0.1");
        }
    }

    @Test
    void slackIsSentAtMostOneMessageASecond() throws IOException {
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 1);
                WebhookReceiver receiver = new WebhookReceiver()) {
            OutputOwner owner = new OutputOwner(traffic.name(), "1", false);
            send(traffic, owner, "a", "b", "c");
            Webhook slack = new Webhook(receiver.url(), WebhookFormat.SLACK, Clock.systemUTC());
            try (AlertSender sender = AlertSender.start(
                    traffic.cluster(), owner, traffic.topics().alerts(), slack, AlertGate.OPEN, new WebhookMeters(registry))) {
                List<Call> calls = receiver.awaitCalls(3);

                assertThat(calls.get(1).at()).isAfter(calls.get(0).at().plusMillis(999));
                assertThat(calls.get(2).at()).isAfter(calls.get(1).at().plusMillis(999));
            }
        }
    }

    @Test
    void anIdCannotRingASlackChannel() throws IOException {
        JsonNode body =
                new JsonMapper().readTree(WebhookFormat.SLACK.body(outgoing("a1", "<!channel> & *co*\n"), new byte[0]));

        assertThat(body.get("mrkdwn").asBoolean()).isFalse();
        assertThat(body.get("text").asText())
                .startsWith("Unusual: &lt;!channel&gt; &amp; *co*")
                .contains("\n[warning] &lt;!channel&gt; &amp; *co*")
                .endsWith("id a1")
                .doesNotContain("<")
                .hasLineCount(4);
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
        assertThat(new String(
                        WebhookFormat.SLACK.body(
                                OutgoingAlert.read(json.getBytes(UTF_8)).orElseThrow(), new byte[0]),
                        UTF_8))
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
        Webhook webhook = new Webhook(receiver.url(), WebhookFormat.JSON, Clock.systemUTC());
        return AlertSender.start(
                traffic.cluster(), owner, traffic.topics().alerts(), webhook, gate, new WebhookMeters(registry));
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

    private static OutgoingAlert outgoing(String id, String node) {
        return OutgoingAlert.read(ReportJson.write(alert(id, node))).orElseThrow();
    }

    private static Alert alert(String id, String node) {
        return new Alert(
                id,
                Alert.Type.EMERGING_COLLABORATOR,
                "g",
                Instant.EPOCH,
                node,
                Alert.Severity.WARNING,
                node + " did.",
                new Alert.Evidence(1, 0.5, 1e-5, 0, 1, 0.25, List.of(node), List.of(), null, null),
                null,
                null,
                null,
                null);
    }
}
