package io.hubdrift.service;

import static io.hubdrift.testing.MarkedStaff.ALIAS;
import static io.hubdrift.testing.MarkedStaff.KEY;
import static io.hubdrift.testing.MarkedStaff.MARKER;
import static io.hubdrift.testing.MarkedStaff.assertLacks;
import static io.hubdrift.testing.MarkedStaff.id;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.cli.Cli;
import io.hubdrift.client.TopicNames;
import io.hubdrift.file.FileRun;
import io.hubdrift.people.Pseudonyms;
import io.hubdrift.testing.DailyStory;
import io.hubdrift.testing.MarkedStaff;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestTopics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Searches all that a real service writes and serves for a marker that is in every id, name and event id. */
@Tag("slow")
class PseudonymsTest {
    private static final String WITH_KEY = "--pseudonym-key=" + KEY;

    @Test
    void theMarkerAndTheKeyAreNowhereAndAnotherKeyIsRefused() throws IOException {
        Pseudonyms pseudonyms = new Pseudonyms(KEY, false);
        try (MarkedService marked = new MarkedService(
                null, WITH_KEY, "--group-by=team", "--watch=" + ALIAS + "," + id(1), "--exclude=" + id(5))) {
            // The first days come clean, and the later ones with real ids.
            sendWithKey(marked);
            assertLacks(
                    "the input topic", marked.records(marked.traffic.topics().firstEdges()), MARKER);
            try (ServiceProcess service = marked.startWithWebhook()) {
                feed(marked, service, 3, 2);
                assertThat(marked.mute(service, id(2)).statusCode()).isEqualTo(400);
                assertThat(marked.mute(service, pseudonyms.ofPerson(id(2))).statusCode())
                        .isEqualTo(201);
                FileRun.write(
                        marked.folder,
                        "people.csv",
                        "id,aliases,team\n" + id(1) + "," + ALIAS + ",a\n" + id(2) + "," + ALIAS + ",a\n");
                service.awaitProblem("bad-directory");

                assertThat(marked.delivered()).contains(pseudonyms.ofPerson(id(0)));
                assertLacks(
                        "the answers",
                        marked.answers(service) + marked.delivered(),
                        MARKER,
                        KEY,
                        pseudonyms.ofPerson(id(5)) + "\",\"score");
                MarkedStaff.directory(marked.folder);
                checkAgainstReplay(marked);
                service.stop();
            }
            String topics = marked.topics();
            assertLacks("the topics", topics, MARKER, KEY);
            assertLacks("the data directory", MarkedStaff.bytesUnder(marked.data), MARKER, KEY);

            assertRefused(marked.start(WITH_KEY + "2"), "with another --pseudonym-key");
            assertRefused(marked.start("--groups-only"), "without --groups-only");
            marked.flags.remove(WITH_KEY);
            assertRefused(marked.start(), "would be misread without --pseudonym-key");
            assertThat(marked.run("erase", id(0), "--yes").refusal()).contains("made with pseudonyms");
            assertThat(marked.topics()).hasSameSizeAs(topics);

            marked.flags.add(WITH_KEY);
            marked.run("erase", id(0), "--yes").success();
            try (ServiceProcess service = marked.start().awaitReady()) {
                marked.send(MarkedStaff.events(8, 10));
                marked.closeUpTo(10, 2, service);
                assertLacks(
                        "the answers",
                        marked.answers(service),
                        MARKER,
                        pseudonyms.ofPerson(id(0)),
                        pseudonyms.ofPerson(ALIAS));
            }
        }
    }

    @Test
    void withGroupsOnlyNoPersonIsInAnyOutput() throws IOException {
        try (MarkedService marked = new MarkedService(null, "--group-by=team", "--groups-only", "--watch=*");
                ServiceProcess service = marked.startWithWebhook()) {
            // A team whose first tie comes late is worth an alert.
            Files.writeString(
                    marked.people,
                    IntStream.range(0, 5)
                            .mapToObj(n -> MARKER + n + ",,,Startup,\n")
                            .collect(Collectors.joining()),
                    StandardOpenOption.APPEND);
            service.process().awaitLog("Read the directory again");
            marked.send(IntStream.range(0, 5)
                    .mapToObj(n -> "{\"members\":[\"" + MARKER + n + "\",\"" + id(0) + "\"],\"timestamp\":"
                            + DailyStory.timeMs(7) + "}")
                    .toList());
            feed(marked, service, 0, 1);

            assertThat(marked.mute(service, id(2)).statusCode()).isEqualTo(400);
            TopicNames topics = marked.traffic.topics();
            String written = marked.records(
                    topics.hubs(), topics.alerts(), topics.rejected(), marked.traffic.name() + "-scores");
            assertLacks("the output", marked.answers(service) + marked.delivered() + written, MARKER, "Legal", "Board");
            assertThat(marked.delivered()).contains("Startup");
        }
    }

    /** Sends the days from one up to the eighth, then bad records and late events. */
    private static void feed(MarkedService marked, ServiceProcess service, int firstDay, int graphs) {
        marked.send(MarkedStaff.events(firstDay, 8));
        marked.closeUpTo(8, graphs, service);
        marked.send(MarkedStaff.badRecords());
        marked.send(MarkedStaff.events(0, 1).subList(0, 3));
        assertThat(marked.traffic.awaitRejected(9))
                .allMatch(record -> record.value().length == 0
                        && TestTopics.header(record, "offset").matches("\\d+"));
        await().atMost(TestTopics.PATIENCE)
                .until(() -> service.status().get("problems").size() >= 2);
    }

    private static void checkAgainstReplay(MarkedService marked) throws IOException {
        assertThat(marked.traffic.reports())
                .containsExactlyInAnyOrderElementsOf(Cli.run(
                                "replay",
                                MarkedStaff.file(marked.folder, 8),
                                "--output=json",
                                "--people=" + marked.people,
                                WITH_KEY,
                                "--group-by=team",
                                "--watch=" + ALIAS + "," + id(1),
                                "--exclude=" + id(5))
                        .success()
                        .lines()
                        .toList());
    }

    private static void sendWithKey(MarkedService marked) throws IOException {
        Cli.run(
                        "send",
                        MarkedStaff.file(marked.folder, 3),
                        WITH_KEY,
                        "--bootstrap-servers=" + marked.traffic.cluster().bootstrapServers(),
                        "--edges-topic=" + marked.traffic.topics().firstEdges())
                .success();
    }

    private static void assertRefused(ServiceProcess service, String message) {
        try (service) {
            assertThat(service.process().awaitExit()).isEqualTo(2);
            assertThat(service.process().log()).contains(message).doesNotContain(KEY);
        }
    }
}
