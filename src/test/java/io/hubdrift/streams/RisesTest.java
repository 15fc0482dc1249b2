package io.hubdrift.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.alert.Alert;
import io.hubdrift.assemble.WindowRanker;
import io.hubdrift.history.read.AlertFilter;
import io.hubdrift.history.read.AlertPage;
import io.hubdrift.history.read.WindowFilter;
import io.hubdrift.lab.simulate.CollaborationStream;
import io.hubdrift.streams.monitor.HistorySource;
import io.hubdrift.streams.monitor.HistoryWriter;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The model and the record of rises, as stored state. */
class RisesTest {
    private static final int DAYS = 26;
    private static final EventScenario STORY = new EventScenario(
            IntStream.range(0, DAYS)
                    .boxed()
                    .flatMap(day -> new CollaborationStream(1).events(day).stream())
                    .toList(),
            EventScenario.DAY_MS,
            CollaborationStream.startMs(DAYS));

    @Test
    void restartsFromTheChangelogGiveTheSameBytesAndTheHistoryHasEachOutcome() {
        String url = HistoryTables.newSqlite();
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 2)) {
            int from = 0;
            for (int to : new int[] {10, 12, 22, DAYS}) {
                send(traffic, from, to);
                try (TestPipeline instance =
                                new TestPipeline(traffic).historyNodes(10).start();
                        HistoryWriter writer = HistoryWriter.start(
                                HistorySource.of(traffic.cluster(), instance.deployment()),
                                HistoryTables.unlimited(url),
                                false)) {
                    await().atMost(TestTopics.PATIENCE)
                            .ignoreExceptions()
                            .until(() -> HistoryTables.rows(url, "SELECT * FROM windows")
                                            .size()
                                    == to);
                    List<Alert> rises = new AlertFilter(
                                    null,
                                    null,
                                    null,
                                    "rising-collaborator",
                                    null,
                                    null,
                                    null,
                                    new WindowFilter(0, Long.MAX_VALUE, 100))
                            .page(writer.history(), null).alerts().stream()
                                    .map(AlertPage.JudgedAlert::alert)
                                    .toList();
                    assertThat(rises)
                            .isNotEmpty()
                            .allMatch(rise -> (rise.outcome() == Alert.Outcome.OPEN)
                                    == (rise.windowEnd().toEpochMilli() > CollaborationStream.startMs(to - 3)));
                }
                from = to;
            }

            assertThat(traffic.reports()).isEqualTo(STORY.reports());
            assertThat(HistoryTables.column(url, "SELECT node FROM alerts WHERE outcome = 'lasted'"))
                    .contains(new CollaborationStream(1).riser(6).orElseThrow());
        }
    }

    @Test
    void aWindowThatFailedDoesNotPassForAnEmptyOne() {
        WindowRanker failing = (subject, before, after, alerter, scores, threads) -> {
            if (subject.window().start().toEpochMilli() == CollaborationStream.startMs(10)) {
                throw new IllegalStateException("for the test");
            }
            return TestPipeline.DEFAULT_RANKER.rank(subject, before, after, alerter, scores, threads);
        };
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 2);
                TestPipeline instance =
                        new TestPipeline(traffic).ranker(failing).start()) {
            send(traffic, 0, DAYS);
            instance.awaitRunning();
            List<String> reports = traffic.awaitReports(DAYS);

            assertThat(String.join("", reports.subList(0, 10))).contains("rising-collaborator");
            assertThat(String.join("", reports.subList(10, 15))).doesNotContain("rising-collaborator", "outcomes");
            assertThat(String.join("", reports.subList(15, DAYS))).contains("rising-collaborator");
        }
    }

    private static void send(TestTopics traffic, int firstDay, int endDay) {
        traffic.spread(STORY.events().stream()
                .filter(event -> event.timeMs() >= CollaborationStream.startMs(firstDay)
                        && event.timeMs() < CollaborationStream.startMs(endDay))
                .toList());
        traffic.watermark(CollaborationStream.startMs(endDay));
    }
}
