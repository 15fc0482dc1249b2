package io.hubdrift.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.hubdrift.action.AlertActions;
import io.hubdrift.base.MemoryBudget;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.history.HistoryEntry;
import io.hubdrift.history.HistorySettings;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.people.People;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.status.ServiceStatus;
import io.hubdrift.streams.codec.ScoresCodec;
import io.hubdrift.streams.codec.ScoresPieces;
import io.hubdrift.streams.monitor.HistorySource;
import io.hubdrift.streams.monitor.HistoryWriter;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.window.TimeSpan;
import io.hubdrift.window.Windows;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A server that follows topics of its own, to which a test writes as other instances would. */
final class TestServer implements AutoCloseable {
    final TestTopics traffic = new TestTopics(TestBroker.cluster(), 1);
    final AtomicBoolean isWell = new AtomicBoolean(true);
    final AtomicReference<ServiceStatus> status = new AtomicReference<>();
    final WebServer server;
    final String url;
    private final String scoresTopic = traffic.name() + "-scores";
    private final String token;
    private final Comparisons comparisons = new Comparisons(EventScenario.REPORTER, MemoryBudget.OF_THIS_PROCESS);
    private final HistoryWriter writer;
    private final AlertActions actions;
    private final OutputOwner owner = new OutputOwner(traffic.name(), "now", false);

    TestServer(String token) {
        this.token = token;
        server = new WebServer(
                new WebSettings("127.0.0.1", 0, token, ZoneOffset.UTC, "https://example.org/commit/{id}"),
                () -> "up 1\n");
        url = server.url();
        try (TopicAdmin admin = TopicAdmin.connect(traffic.cluster())) {
            admin.ensure(scoresTopic, 2, 1 << 20);
        }
        writer = HistoryWriter.start(
                new HistorySource(
                        traffic.cluster(),
                        traffic.topics().hubs(),
                        scoresTopic,
                        owner,
                        Windows.tumbling(TimeSpan.parse("1d")),
                        EventFormat.DEFAULT),
                new HistorySettings(DatabaseUrl.MEMORY, null, 64 << 20),
                false);
        actions = AlertActions.start(
                traffic.cluster(), traffic.name(), traffic.topics(), writer.history(), People.NONE, Clock.systemUTC());
        server.follow(
                new HistoryView(writer.history(), comparisons, actions, writer::isLoading, writer::topicProblem),
                new StreamView(isWell::get, isWell::get, () -> Optional.ofNullable(status.get())));
    }

    /** Returns once the server has them. */
    TestServer publish(List<String> reports) {
        int expected = reportsHeld() + reports.size();
        reports.forEach(report -> traffic.send(record(report)));
        traffic.flush();
        await().atMost(TestTopics.PATIENCE).until(() -> reportsHeld() == expected);
        return this;
    }

    /** The same, with scores and change maps, in several pieces each. */
    TestServer publishScored(List<HistoryEntry> entries) {
        int expected = reportsHeld() + entries.size();
        for (HistoryEntry entry : entries) {
            ScoresPieces.split(ScoresCodec.write(entry.json(), entry.alerts(), entry.scores()), 8000)
                    .forEach(piece -> traffic.send(new ProducerRecord<>(
                            scoresTopic, null, entry.report().graph().getBytes(UTF_8), piece, owner.headers())));
        }
        traffic.flush();
        await().atMost(TestTopics.PATIENCE).until(() -> reportsHeld() == expected);
        return this;
    }

    ProducerRecord<byte[], byte[]> record(String report) {
        byte[] json = report.getBytes(UTF_8);
        return new ProducerRecord<>(
                traffic.topics().hubs(), null, ReportJson.read(json).graph().getBytes(UTF_8), json, owner.headers());
    }

    private int reportsHeld() {
        return Http.parse(Http.get(url + "api/v1/graphs", "Authorization", "Bearer " + token)
                        .body())
                .findValues("reports")
                .stream()
                .mapToInt(count -> count.asInt())
                .sum();
    }

    @Override
    public void close() {
        server.close();
        actions.close();
        writer.close();
        comparisons.close();
        traffic.close();
    }
}
