package io.hubdrift.service;

import static io.hubdrift.testing.MarkedStaff.ALIAS;
import static io.hubdrift.testing.MarkedStaff.assertLacks;
import static io.hubdrift.testing.MarkedStaff.id;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.cli.Cli;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.MarkedStaff;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Erases a person from a real service, and searches for them after all that could bring them back. */
@Tag("slow")
class ErasureTest {
    private static final String[] SIGNS = MarkedStaff.signsOfFirst();
    private static final String OTHERS = "SELECT graph, window_end, node, rank, score FROM node_scores WHERE node <> '"
            + id(0) + "' ORDER BY 1, 2, 3";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itHoldsThroughKillsRestartsNewEventsARebuiltHistoryAndAReset(boolean isPostgres) throws IOException {
        try (TestPostgres postgres = isPostgres ? new TestPostgres() : null;
                MarkedService marked = new MarkedService(
                        isPostgres ? postgres.newDatabase("erase") : null, "--group-by=team", "--watch=*")) {
            // It has no webhook yet, so its alerts wait. The day 8 stays open, and the service is killed.
            try (ServiceProcess service = marked.start().awaitReady()) {
                marked.send(MarkedStaff.events(0, 9));
                marked.send(MarkedStaff.badRecords());
                marked.closeUpTo(8, 2, service);
                assertThat(marked.mute(service, ALIAS).statusCode()).isEqualTo(201);
                assertThat(marked.answers(service)).contains(SIGNS);
                assertThat(marked.run("erase", id(0), "--yes").refusal()).contains("is running");
            }
            assertThat(MarkedStaff.bytesUnder(marked.data.resolve("state")) + marked.topics())
                    .contains(id(0));
            List<Map<String, Object>> scores = HistoryTables.rows(marked.history, OTHERS);
            Path elsewhere = TestBroker.scratchFolder();
            FileUtils.copyDirectory(marked.data.toFile(), elsewhere.toFile());

            assertThat(marked.run("erase", id(0) + "x", "--yes").refusal()).contains("is unknown");
            eraseInSeveralTries(marked);
            assertLacks("the data directory", MarkedStaff.bytesUnder(marked.data), SIGNS);
            assertThat(HistoryTables.rows(marked.history, OTHERS)).isEqualTo(scores);

            marked.send(MarkedStaff.events(9, 11));
            marked.send(MarkedStaff.badRecords());
            checkAfterStart(marked, true);
            // The window that was open, and its baseline, are as if the person had never been in the input.
            checkOpenWindow(marked);
            assertLacks(
                    "the changelogs",
                    marked.records(
                            marked.traffic.name() + "-windows-changelog",
                            marked.traffic.name() + "-journal-changelog",
                            marked.traffic.name() + "-erased"),
                    SIGNS);

            // The history is built again from the topics, whose old records have the person.
            if (isPostgres) {
                HistoryTables.execute(marked.history, "DROP SCHEMA public CASCADE; CREATE SCHEMA public");
            } else {
                FileUtils.cleanDirectory(marked.data.toFile());
            }
            checkAfterStart(marked, false);

            // An instance on another machine has its stores, and perhaps its history, as they were before.
            FileUtils.cleanDirectory(marked.data.toFile());
            FileUtils.copyDirectory(elsewhere.toFile(), marked.data.toFile());
            checkAfterStart(marked, false);

            marked.run("reset", "--yes").success();
            marked.flags.add("--close-windows=watermarks");
            checkAfterStart(marked, false);
        }
    }

    private static void eraseInSeveralTries(MarkedService marked) {
        List<String> command = marked.command("erase", ALIAS, "--yes");
        try (JavaProcess killed = HaltingInterceptor.run(command, "-windows-changelog", 12)) {
            assertThat(killed.awaitExit()).as(killed::log).isEqualTo(137);
        }
        try (ServiceProcess service = marked.start()) {
            assertThat(service.process().awaitExit()).isEqualTo(2);
            assertThat(service.process().log()).contains("run 'hubdrift erase' again");
        }
        // This one gets as far as noting that it is complete.
        try (JavaProcess killed = HaltingInterceptor.run(command, "-erased", 1)) {
            assertThat(killed.awaitExit()).as(killed::log).isEqualTo(137);
        }
        assertThat(Cli.run(command.toArray()).success())
                .contains(marked.traffic.topics().firstEdges() + ", until about 20")
                .doesNotContain("refused");
    }

    private static void checkOpenWindow(MarkedService marked) throws IOException {
        JsonNode expected = Http.parse(Cli.run(
                        "replay",
                        MarkedStaff.file(marked.folder, 9),
                        "--output=json",
                        "--people=" + marked.people,
                        "--exclude=" + id(0))
                .success()
                .lines()
                .toList()
                .get(8));
        JsonNode report = Http.parse(marked.traffic.reports().get(8));
        Stream.of("window", "baseline", "change", "hubs")
                .forEach(part -> assertThat(report.get(part)).isEqualTo(expected.get(part)));
    }

    private static void checkAfterStart(MarkedService marked, boolean hasWebhook) {
        try (ServiceProcess service =
                hasWebhook ? marked.startWithWebhook() : marked.start().awaitReady()) {
            marked.closeUpTo(11, 2, service);
            assertLacks("the answers", marked.answers(service) + (hasWebhook ? marked.delivered() : ""), SIGNS);
            assertThat(marked.mute(service, id(0)).body()).contains("erased");
            service.stop();
        }
        assertLacks("the data directory", MarkedStaff.bytesUnder(marked.data), SIGNS);
    }
}
