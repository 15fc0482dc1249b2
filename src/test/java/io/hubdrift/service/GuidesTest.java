package io.hubdrift.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.client.EmbeddedBroker;
import io.hubdrift.file.git.TestRepository;
import io.hubdrift.testing.ExternalTool;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestPostgres;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.testing.WebhookReceiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.connect.cli.ConnectStandalone;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the manual's guides, and holds them to the output that it shows. */
class GuidesTest {
    @Test
    void fromARepositoryToAWeeklyDigest(@TempDir Path folder) throws IOException {
        ExternalTool.require("git");
        List<String> people = List.of("Ana Ruiz <ana@x.io>", "Ben Ode <ben@x.io>", "Cleo Park <cleo@x.io>");
        TestRepository upstream = new TestRepository();
        for (int day = 0; day < 50; day++) {
            long timeS = Instant.parse("2022-12-01T12:00:00Z").getEpochSecond() + 86_400L * day;
            upstream.dated(timeS, timeS, people.get(day % 3), people.get((day + 1) % 3), "Work", "file");
        }
        upstream.writeTo(folder.resolve("upstream"));
        TestRepository.git(folder, "clone", "upstream", "clone");

        try (GuideRun guide =
                new GuideRun(Map.of("REPO", folder.resolve("clone").toString()))) {
            guide.follow("guide-repository.md");

            assertThat(guide.read("digest.md"))
                    .containsSubsequence("## 2023-01-09 to 2023-01-15", "3 people", "### Joined the core")
                    .doesNotContain("Some data may be missing");
        }
    }

    @Test
    void fromAFileToItsHubsAndRisingPeople() throws IOException {
        try (GuideRun guide = new GuideRun(Map.of())) {
            guide.follow("guide-files.md");
        }
    }

    @Test
    @Tag("slow")
    void fromATopicToSlackAndGrafana() throws IOException {
        Stream.of("kcat", "psql").forEach(ExternalTool::require);
        try (TestPostgres postgres = new TestPostgres();
                EmbeddedBroker broker = EmbeddedBroker.start(
                        TestBroker.scratchFolder(), 0, Map.of("auto.create.topics.enable", "true"));
                WebhookReceiver slack = new WebhookReceiver();
                GuideRun guide = new GuideRun(Map.of(
                        "BROKERS", broker.bootstrapServers(),
                        "SLACK_WEBHOOK", slack.url(),
                        "HISTORY_URL", postgres.newDatabase("hubdrift"),
                        "PGHOST", "127.0.0.1",
                        "PGPORT", Integer.toString(postgres.port()),
                        "PGUSER", TestPostgres.USER,
                        "PGDATABASE", "hubdrift"))) {
            guide.follow("guide-topic.md");

            String message =
                    Http.parse(slack.awaitCalls(1).get(0).body()).get("text").asText();
            assertThat(Files.readString(Path.of("docs/guide-topic.md"))).contains(message);
        }
    }

    @Test
    @Tag("slow")
    void fromATableThroughDebezium() throws IOException {
        Stream.of("curl", "psql").forEach(ExternalTool::require);
        int port = JavaProcess.freePort();
        try (TestPostgres postgres = new TestPostgres();
                EmbeddedBroker broker = EmbeddedBroker.start(TestBroker.scratchFolder(), 0, Map.of());
                JavaProcess connect = kafkaConnect(broker, port);
                GuideRun guide = new GuideRun(Map.of(
                        "BROKERS",
                        broker.bootstrapServers(),
                        "CONNECT",
                        "http://127.0.0.1:" + port,
                        "PGHOST",
                        "127.0.0.1",
                        "PGPORT",
                        Integer.toString(postgres.port()),
                        "PGUSER",
                        TestPostgres.USER,
                        "PGPASSWORD",
                        "unused",
                        "PGDATABASE",
                        "postgres"))) {
            await().atMost(TestTopics.PATIENCE)
                    .failFast(connect::assertAlive)
                    .ignoreExceptions()
                    .until(() ->
                            Http.get("http://127.0.0.1:" + port + "/health").statusCode() == 200);
            guide.follow("guide-debezium.md");
        }
    }

    private static JavaProcess kafkaConnect(EmbeddedBroker broker, int port) throws IOException {
        Path folder = TestBroker.scratchFolder();
        Path settings = Files.write(
                folder.resolve("worker.properties"),
                List.of(
                        "bootstrap.servers=" + broker.bootstrapServers(),
                        "listeners=http://127.0.0.1:" + port,
                        "key.converter=org.apache.kafka.connect.json.JsonConverter",
                        "value.converter=org.apache.kafka.connect.json.JsonConverter",
                        "plugin.discovery=service_load",
                        "offset.storage.file.filename=" + folder.resolve("offsets")));
        return new JavaProcess(ServiceProcess.QUICK, ConnectStandalone.class, List.of(settings.toString()));
    }
}
