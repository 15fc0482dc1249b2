package io.hubdrift.service;

import static io.hubdrift.testing.MarkedStaff.id;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.cli.Cli;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.client.TopicReader;
import io.hubdrift.testing.DailyStory;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.MarkedStaff;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.testing.WebhookReceiver;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;

/** A service on the events of {@link MarkedStaff}, and all that it has written or serves, to be searched. */
final class MarkedService implements AutoCloseable {
    final TestTopics traffic = new TestTopics(TestBroker.cluster(), 2);
    final Path data = TestBroker.scratchFolder();
    final Path folder = TestBroker.scratchFolder();
    final Path people = MarkedStaff.directory(folder);
    final WebhookReceiver webhook;
    final String history;
    final List<String> flags;

    /** Without an address, the history is in the data directory. */
    MarkedService(String url, String... more) throws IOException {
        webhook = new WebhookReceiver();
        history = url == null ? "jdbc:sqlite:" + data.resolve("history.db").toAbsolutePath() : url;
        flags = ServiceProcess.flagsFor(traffic, "--people=" + people, "--history-url=" + history, "--graph-tasks=2");
        flags.addAll(List.of(more));
    }

    ServiceProcess start(String... more) {
        return new ServiceProcess(
                ServiceProcess.QUICK,
                data,
                Stream.concat(flags.stream(), Stream.of(more)).toList());
    }

    ServiceProcess startWithWebhook() {
        return start("--webhook=" + webhook.url()).awaitReady();
    }

    /** A command line with the flags of the service. */
    List<String> command(String... words) {
        return Stream.of(List.of(words), List.of("--data-dir=" + data), flags)
                .flatMap(List::stream)
                .toList();
    }

    Cli.Result run(String... words) {
        return Cli.run(command(words).toArray());
    }

    /** With the person 0 in each key and in a header. */
    void send(List<String> records) {
        for (int i = 0; i < records.size(); i++) {
            ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                    traffic.topics().firstEdges(),
                    i % 2,
                    id(0).getBytes(UTF_8),
                    records.get(i).getBytes(UTF_8));
            record.headers().add("sender", id(0).getBytes(UTF_8));
            traffic.send(record);
        }
        traffic.flush();
    }

    /** Closes the days before one, and waits until each of so many graphs has them in the history. */
    void closeUpTo(int day, int graphs, ServiceProcess service) {
        traffic.watermark(DailyStory.timeMs(day));
        await().atMost(TestTopics.PATIENCE)
                .failFast(service.process()::assertAlive)
                .ignoreExceptions()
                .until(() -> service.reports().size() == day * graphs);
    }

    /** Every topic but the input, with keys and headers. */
    String topics() {
        try (TopicAdmin admin = TopicAdmin.connect(traffic.cluster())) {
            return records(admin.names().stream()
                    .filter(topic -> topic.matches(traffic.name() + "[.-].*")
                            && !topic.equals(traffic.topics().firstEdges()))
                    .toArray(String[]::new));
        }
    }

    String records(String... topics) {
        StringBuilder text = new StringBuilder();
        try (TopicReader reader = new TopicReader(traffic.cluster(), topics)) {
            reader.readToEnd(record -> Stream.concat(
                            Stream.of(record.topic().getBytes(UTF_8), record.key(), record.value()),
                            Stream.of(record.headers().toArray()).map(Header::value))
                    .filter(Objects::nonNull)
                    .forEach(bytes -> text.append(new String(bytes, UTF_8)).append('\n')));
        }
        return text.toString();
    }

    /** The answers of every route for every graph, window and node, the log, the exports and the rejected records. */
    String answers(ServiceProcess service) {
        List<String> routes = new ArrayList<>(List.of(
                "graphs",
                "overview",
                "status",
                "alerts?limit=1000",
                "mutes",
                "export/scores",
                "export/alerts",
                "export/windows"));
        for (JsonNode report : service.reports()) {
            String graph = "graphs/" + Http.escaped(report.get("graph").asText());
            routes.addAll(List.of(
                    graph + "/reports?limit=all",
                    graph + "/windows",
                    graph + "/nodes?q=1",
                    graph + "/nodes?q=a",
                    graph + "/map?windowEnd=" + report.at("/window/end").asText(),
                    "export/maps?graph=" + Http.escaped(report.get("graph").asText())));
            report.get("hubs")
                    .findValuesAsText("node")
                    .forEach(node -> routes.add(graph + "/nodes/" + Http.escaped(node)));
            if (!report.has("grouping")) {
                routes.add(graph + "/compare?before=2004-05-01&after=2004-05-02..2004-05-04");
                report.findValuesAsText("node")
                        .forEach(node -> routes.add(graph + "/nodes/" + Http.escaped(node) + "/partners"));
            }
        }
        StringBuilder text =
                new StringBuilder(Http.get(service.url() + "/metrics").body());
        routes.stream()
                .distinct()
                .map(route -> Http.get(service.url() + "/api/v1/" + route))
                .forEach(answer -> {
                    assertThat(answer.statusCode())
                            .as(answer.uri() + answer.body())
                            .isEqualTo(200);
                    text.append(answer.body());
                });
        return text
                + service.process().log()
                + run("rejected", "--all", "--examples=100").success()
                + MarkedStaff.rowsIn(history);
    }

    HttpResponse<String> mute(ServiceProcess service, String node) {
        return Http.send(HttpRequest.newBuilder(URI.create(service.url() + "/api/v1/mutes"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"node\":\"" + node + "\",\"type\":\"new-group\"}")));
    }

    String delivered() {
        return webhook.awaitCalls(1).stream().map(WebhookReceiver.Call::body).collect(Collectors.joining("\n"));
    }

    @Override
    public void close() {
        traffic.close();
        webhook.close();
    }
}
