package io.hubdrift.service;

import static io.hubdrift.testing.EventScenario.START_MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.cli.Cli;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.testing.WebhookReceiver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class MutesTest {
    private static final EventScenario STORY = EventScenario.random(1, START_MS, 11, 900, 400);

    @Test
    void mutesAndVerdictsOutliveARestartALostHistoryAndAResetAndInstancesAgree() throws IOException {
        List<String> alerts = EventScenario.alertsIn(STORY.reports());
        JsonNode first = Http.parse(alerts.get(0));
        String node = first.get("node").asText();
        List<String> unmuted = alerts.stream()
                .filter(alert -> !Http.parse(alert).path("node").asText().equals(node))
                .toList();
        Path data = TestBroker.scratchFolder();
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 2);
                WebhookReceiver receiver = new WebhookReceiver()) {
            List<String> flags = ServiceProcess.flagsFor(traffic);
            List<String> withWebhook = ServiceProcess.flagsFor(traffic, "--webhook=" + receiver.url());
            traffic.spread(STORY.events());
            traffic.watermark(STORY.endMs());
            try (ServiceProcess service = new ServiceProcess(ServiceProcess.QUICK, data, flags)) {
                awaitAlerts(service, alerts.size());
                Cli.run("mute", "--url", service.url(), "--node", node, "--until=1w")
                        .success();
                Cli.run("verdict", "--url", service.url(), first.get("id").asText(), "useful", "--note=new here")
                        .success();
            }

            // Every alert is waiting for the webhook at this start, which has no history yet.
            Path empty = TestBroker.scratchFolder();
            try (ServiceProcess one = new ServiceProcess(ServiceProcess.QUICK, empty, withWebhook);
                    ServiceProcess other = new ServiceProcess(ServiceProcess.QUICK, data, withWebhook)) {
                String muted = "hubdrift_webhook_calls_total{outcome=\"muted\"}";
                receiver.awaitCalls(unmuted.size());
                await().atMost(TestTopics.PATIENCE)
                        .until(() -> one.metric(muted) + other.metric(muted) >= alerts.size() - unmuted.size());
                awaitAlerts(one, alerts.size());
                awaitAlerts(other, alerts.size());
                assertThat(notes(empty)).containsExactly("useful: new here");

                Cli.run("verdict", "--url", other.url(), first.get("id").asText(), "seen", "--note=known")
                        .success();
                assertThat(alertsOf(one)).isEqualTo(alertsOf(other));
                one.stop();
                other.stop();
            }

            Cli.run(Stream.concat(Stream.of("reset", "--yes", "--data-dir=" + data), flags.stream())
                            .toArray())
                    .success();
            try (ServiceProcess service = new ServiceProcess(ServiceProcess.QUICK, data, withWebhook)) {
                awaitAlerts(service, alerts.size());
                assertThat(notes(data)).containsExactly("seen: known");
                assertThat(alertsOf(service).findValues("muted")).hasSize(alerts.size() - unmuted.size());
                assertThat(service.reports())
                        .isEqualTo(STORY.reports().stream().map(Http::parse).toList());
            }
            assertThat(receiver.awaitCalls(0))
                    .extracting(WebhookReceiver.Call::body)
                    .hasSameElementsAs(unmuted);
        }
    }

    private static List<String> notes(Path data) {
        return HistoryTables.column(
                "jdbc:sqlite:" + data.resolve("history.db"),
                "SELECT verdict || ': ' || note FROM alerts WHERE verdict IS NOT NULL");
    }

    private static void awaitAlerts(ServiceProcess service, int total) {
        await().atMost(TestTopics.PATIENCE)
                .until(() -> service.reports().size() == STORY.reportCount()
                        && alertsOf(service).get("total").asInt() == total);
    }

    private static JsonNode alertsOf(ServiceProcess service) {
        return Http.json(service.url() + "/api/v1/alerts?limit=all");
    }
}
