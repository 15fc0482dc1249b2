package io.hubdrift.service;

import static io.hubdrift.testing.EventScenario.DAY_MS;
import static io.hubdrift.testing.EventScenario.START_MS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.cli.Cli;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.testing.WebhookReceiver;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ResetTest {
    private static final EventScenario STORY = EventScenario.random(1, START_MS, 11, 900, 400);

    private final Path data = TestBroker.scratchFolder();

    @Test
    void afterwardsThePageHasOnlyTheNewReportsAndTheWebhookOnlyTheNewAlerts() throws Exception {
        EventScenario early = new EventScenario(STORY.events(), DAY_MS, STORY.endMs() - 2 * DAY_MS);
        int earlyAlerts = EventScenario.alertsIn(early.reports()).size();
        List<String> alerts = EventScenario.alertsIn(STORY.reports());
        assertThat(earlyAlerts).isBetween(1, alerts.size() - 1);
        Path elsewhere = TestBroker.scratchFolder();
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 2);
                WebhookReceiver receiver = new WebhookReceiver()) {
            List<String> flags = ServiceProcess.flagsFor(traffic, "--webhook=" + receiver.url());
            traffic.spread(STORY.events().stream()
                    .filter(event -> event.timeMs() < early.endMs())
                    .toList());
            traffic.watermark(early.endMs());
            try (ServiceProcess service = new ServiceProcess(ServiceProcess.QUICK, data, flags)) {
                traffic.awaitReports(early.reportCount());
                await().atMost(TestTopics.PATIENCE)
                        .until(() ->
                                service.metric("hubdrift_webhook_calls_total{outcome=\"delivered\"}") == earlyAlerts);
                assertThat(reset(elsewhere, flags, "y\n").refusal()).contains("is running on 127.0.0.1");
                Thread.sleep(500);
            }

            assertThat(reset(elsewhere, flags, "").err()).contains("nothing was deleted", "--yes");
            assertThat(reset(elsewhere, flags, "no\n").exitCode()).isEqualTo(1);
            assertThat(reset(elsewhere, flags, "y\n").success())
                    .contains("the consumer group " + traffic.name(), "Done.");
            assertThat(reset(elsewhere, flags, "").success()).contains("nothing to reset");
            traffic.spread(STORY.events().stream()
                    .filter(event -> event.timeMs() >= early.endMs())
                    .toList());
            traffic.watermark(STORY.endMs());
            // The reset was not shown this directory, whose stores are now stale.
            try (ServiceProcess service = new ServiceProcess(ServiceProcess.QUICK, data, flags)) {
                receiver.awaitCalls(alerts.size());
                await().atMost(TestTopics.PATIENCE)
                        .untilAsserted(() -> assertThat(service.reports()).isEqualTo(parsed(STORY.reports())));
                assertThat(receiver.awaitCalls(0))
                        .extracting(WebhookReceiver.Call::body)
                        .containsExactlyInAnyOrderElementsOf(alerts);
                assertThat(service.process().log()).contains("from before a reset or an erasure, and are deleted");
                service.stop();
            }

            reset(data, flags, "yes\n").success();
            try (ServiceProcess service =
                    new ServiceProcess(ServiceProcess.QUICK, data, ServiceProcess.flagsFor(traffic, "--window=2d"))) {
                List<JsonNode> expected =
                        parsed(new EventScenario(STORY.events(), 2 * DAY_MS, STORY.endMs()).reports());
                await().atMost(TestTopics.PATIENCE)
                        .untilAsserted(() -> assertThat(service.reports()).isEqualTo(expected));
                assertThat(service.status().get("problems")).isEmpty();
            }
        }
    }

    @Test
    void oneThatWasCutShortStopsAStartAndCanBeRunAgain() throws Exception {
        EventScenario story = EventScenario.random(2, START_MS, 3, 100, 30);
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 2);
                Admin admin = Admin.create(traffic.cluster().clientConfig(Map.of()))) {
            List<String> flags = ServiceProcess.flagsFor(traffic);
            traffic.send(0, story.events());
            traffic.watermark(story.endMs());
            try (ServiceProcess service = new ServiceProcess(ServiceProcess.QUICK, data, flags)) {
                traffic.awaitReports(9);
                service.stop();
            }
            admin.deleteTopics(List.of(traffic.name() + "-windows-changelog"))
                    .all()
                    .get();
            admin.deleteRecords(Map.of(
                            new TopicPartition(traffic.topics().firstEdges(), 0), RecordsToDelete.beforeOffset(7)))
                    .all()
                    .get();

            try (ServiceProcess service = new ServiceProcess(ServiceProcess.QUICK, data, flags)) {
                assertThat(service.process().awaitExit()).isEqualTo(2);
                assertThat(service.process().log()).contains("run 'hubdrift reset' again");
            }
            assertThat(reset(data, flags, "y\n").success()).contains("already deleted the first 7 offsets");
            try (ServiceProcess service = new ServiceProcess(ServiceProcess.QUICK, data, flags)) {
                List<JsonNode> expected =
                        parsed(new EventScenario(story.events().subList(7, 300), DAY_MS, story.endMs()).reports());
                await().atMost(TestTopics.PATIENCE)
                        .untilAsserted(() -> assertThat(service.reports()).isEqualTo(expected));
            }
        }
    }

    @Test
    void withTheEmbeddedBrokerItKeepsTheInputAndRejectedWorksWhileStopped() {
        int port = JavaProcess.freePort();
        List<String> flags = List.of("--broker-port=" + port, "--idle-timeout=1d");
        assertThat(reset(data, flags, "y\n").refusal()).contains("there is no embedded broker's data in");
        try (ServiceProcess service = new ServiceProcess(ServiceProcess.QUICK, data, flags).awaitReady();
                TestTopics traffic = TestTopics.withDefaultNames(new ClusterConfig("127.0.0.1:" + port, Map.of()))) {
            traffic.send(new ProducerRecord<>("hubdrift.edges", "{\"from\":\"a\",\"to\":\"b\"}".getBytes(UTF_8)));
            assertThat(service.awaitProblem("malformed-records"))
                    .contains("has the keys from, to. Try --source-field from --target-field to.");
            assertThat(reset(data, flags, "y\n").refusal()).contains("an instance is running in " + data);
            service.stop();
        }

        assertThat(Http.parse(Cli.run("rejected", "--data-dir", data, "--output=json")
                                .success())
                        .at("/examples/0/value")
                        .asText())
                .isEqualTo("{\"from\":\"a\",\"to\":\"b\"}");
        assertThat(reset(data, flags, "y\n").success()).contains("the stores in " + data);
        try (ServiceProcess service = new ServiceProcess(
                        ServiceProcess.QUICK, data, List.of(flags.get(0), "--source-field=from", "--target-field=to"))
                .awaitReady()) {
            await().atMost(TestTopics.PATIENCE)
                    .until(() -> service.status().at("/records/used").asInt() == 1);
            assertThat(service.status().get("problems")).isEmpty();
        }
    }

    private static Cli.Result reset(Path folder, List<String> flags, String answer) {
        return Cli.answering(
                answer,
                Stream.concat(Stream.of("reset", "--data-dir=" + folder), flags.stream())
                        .toArray());
    }

    private static List<JsonNode> parsed(List<String> reports) {
        return reports.stream().map(Http::parse).toList();
    }
}
