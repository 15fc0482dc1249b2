package io.hubdrift.service;

import static io.hubdrift.testing.EventScenario.DAY_MS;
import static io.hubdrift.testing.EventScenario.START_MS;
import static io.hubdrift.testing.EventScenario.tie;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.event.Event;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.testing.WebhookReceiver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class IsolationTest {
    private final TestTopics traffic = new TestTopics(TestBroker.cluster(), 2);

    @AfterEach
    void close() {
        traffic.close();
    }

    @Test
    void aDailyAndAWeeklyServiceOnTheSameTopicsKeepTheirReportsAndAlertsApart() throws IOException {
        long mondayMs = START_MS + 2 * DAY_MS;
        List<Event> events = IntStream.range(0, 21)
                .mapToObj(day -> tie("ada", "n" + day, mondayMs + day * DAY_MS))
                .toList();
        traffic.spread(events);
        traffic.watermark(mondayMs + 21 * DAY_MS);
        String other = traffic.name() + "weekly";
        List<String> weeklyFlags = ServiceProcess.flagsFor(
                traffic, "--watch=ada", "--alert-cooldown=0", "--window=1w", "--application-id=" + other);
        Path weeklyData = TestBroker.scratchFolder();
        try (WebhookReceiver receiver = new WebhookReceiver();
                ServiceProcess daily = new ServiceProcess(
                        ServiceProcess.QUICK,
                        TestBroker.scratchFolder(),
                        ServiceProcess.flagsFor(
                                traffic, "--watch=ada", "--alert-cooldown=0", "--webhook=" + receiver.url()))) {
            try (ServiceProcess weekly = new ServiceProcess(ServiceProcess.QUICK, weeklyData, weeklyFlags)) {
                traffic.awaitReports(21 + 3);
                await().untilAsserted(() -> assertThat(daily.reports()).hasSize(21));
                await().untilAsserted(() -> assertThat(weekly.reports()).hasSize(3));
                assertThat(daily.awaitProblem("foreign-reports"))
                        .contains("'" + other + "' also writes to", "--hubs-topic");
                assertThat(weekly.awaitProblem("foreign-reports")).contains("'" + traffic.name() + "' also writes to");
                weekly.stop();
            }
            List<JsonNode> alerts = traffic.alerts().stream().map(Http::parse).toList();
            assertThat(alerts)
                    .extracting(alert -> alert.get("id"))
                    .hasSize(20 + 2)
                    .doesNotHaveDuplicates();
            assertThat(alerts.stream().map(alert -> alert.get("windowEnd")).distinct())
                    .hasSize(20);

            List<String> moved = new ArrayList<>(weeklyFlags);
            moved.addAll(List.of("--hubs-topic=" + other + ".hubs", "--alerts-topic=" + other + ".alerts"));
            try (ServiceProcess weekly = new ServiceProcess(ServiceProcess.QUICK, weeklyData, moved).awaitReady()) {
                daily.process().awaitLog("Problem foreign-reports has ended");
                assertThat(weekly.status().get("problems")).isEmpty();
            }
            assertThat(receiver.awaitCalls(20)).hasSize(20);
        }
    }

    @Test
    void manyProcessorsDoNotMakeAGraphTooLargeAndOneThatIsGetsALogLine() {
        int nodes = 15_531;
        for (int day = 0; day < 2; day++) {
            Random random = new Random(day);
            long timeMs = START_MS + day * DAY_MS;
            traffic.spread(IntStream.range(1, nodes)
                    .mapToObj(node -> tie("n" + node, "n" + random.nextInt(node), timeMs))
                    .toList());
        }
        traffic.watermark(START_MS + 2 * DAY_MS);
        List<String> java = List.of("-Xmx1g", "-XX:ActiveProcessorCount=32", "-XX:+ExitOnOutOfMemoryError");
        try (ServiceProcess service = new ServiceProcess(
                java, TestBroker.scratchFolder(), ServiceProcess.flagsFor(traffic, "--max-ties=20000"))) {
            assertThat(traffic.awaitReports(2).get(1)).contains("\"status\":\"ranked\"", "\"nodes\":" + nodes);

            traffic.spread(List.of(new Event(
                    "default", IntStream.range(0, 300).mapToObj(i -> "m" + i).toList(), START_MS + 2 * DAY_MS, 1)));
            traffic.watermark(START_MS + 3 * DAY_MS);
            assertThat(service.awaitProblem("too-large"))
                    .contains("2004-05-04 00:00 UTC of the graph 'default'", "--max-ties");
            assertThat(service.process().log())
                    .contains("of the graph default is too large: the window has more than 20,000");

            traffic.spread(List.of(tie("a", "b", START_MS + 3 * DAY_MS)));
            traffic.watermark(START_MS + 5 * DAY_MS);
            service.process().awaitLog("Problem too-large has ended");
        }
    }
}
