package io.hubdrift.action;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.Verdict;
import io.hubdrift.base.BadInputException;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.ClusterException;
import io.hubdrift.client.CompactedTopic;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.client.TopicNames;
import io.hubdrift.client.TopicReader;
import io.hubdrift.history.HistoryEntry;
import io.hubdrift.history.HistoryErasure;
import io.hubdrift.history.read.AlertFilter;
import io.hubdrift.history.read.AlertPage;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.read.WindowFilter;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.history.sql.Dialect;
import io.hubdrift.people.Directory;
import io.hubdrift.people.DirectoryBuilder;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.people.People;
import io.hubdrift.people.Person;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestPostgres;
import io.hubdrift.testing.TestTopics;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AlertActionsTest {
    private static final List<HistoryEntry> ENTRIES =
            EventScenario.random(3, EventScenario.START_MS, 11, 450, 400).entries(10);
    private static final List<Alert> ALERTS = ENTRIES.stream()
            .flatMap(entry -> entry.alerts().stream())
            .filter(alert -> alert.node() != null)
            .toList();

    private final ClusterConfig cluster = TestBroker.cluster();
    private final String application = "a" + UUID.randomUUID();
    private final AtomicReference<Directory> directory = new AtomicReference<>(Directory.EMPTY);
    private final List<AutoCloseable> opened = new ArrayList<>();

    @AfterEach
    void close() throws Exception {
        for (int i = opened.size() - 1; i >= 0; i--) {
            opened.get(i).close();
        }
    }

    @Test
    void everyInstanceKnowsAMuteAtOnceAndItRunsOutByTheClock() {
        AlertActions one = withoutHistory(Duration.ZERO);
        AlertActions other = withoutHistory(Duration.ZERO);
        Mute mute = one.mute("mail", "ada", null, one.now().plus(Duration.ofDays(1)), null);
        one.mute(null, null, "graph-shift", null, null);

        assertThat(other.isMuted(alert("mail", "ada", "a-later-type"))).isTrue();
        assertThat(other.isMuted(alert("chat", "ada", "fading-hub"))).isFalse();
        assertThat(other.isMuted(alert("mail", "Ada", "fading-hub"))).isFalse();
        assertThat(other.isMuted("{\"graph\":\"x\",\"type\":\"graph-shift\"}".getBytes(UTF_8)))
                .isTrue();
        assertThat(other.isMuted("{\"graph\":\"mail\",\"type\":\"other\"}".getBytes(UTF_8)))
                .isFalse();
        assertThat(withoutHistory(Duration.ofHours(23)).mutes()).hasSize(2).contains(mute);
        assertThat(withoutHistory(Duration.ofHours(25)).mutes()).hasSize(1).doesNotContain(mute);

        assertThat(other.end(mute.id())).contains(mute);
        assertThat(one.isMuted(alert("mail", "ada", "fading-hub"))).isFalse();
    }

    @Test
    void aMuteIsOfAPersonWhicheverOfTheirIdsItOrTheAlertHas() {
        AlertActions actions = withoutHistory(Duration.ZERO);
        actions.mute(null, "ada-old", null, null, null);
        actions.mute(null, "Cy <CY@example.org>", null, null, null);
        DirectoryBuilder people = new DirectoryBuilder(Long.MAX_VALUE);
        people.startFile("people.csv");
        people.add(new Person("ada", "", List.of("ada-old"), false, List.of()), Person.ALWAYS, 1);
        people.add(new Person("bo", "", List.of("Sales"), false, List.of()), Person.ALWAYS, 2);
        directory.set(people.build());

        assertThat(actions.isMuted(alert("g", "ada", "fading-hub"))).isTrue();
        assertThat(actions.isMuted(alert("g", "cy@Example.org", "fading-hub"))).isTrue();
        assertThat(actions.mute("h", " Sales ", null, null, null).node()).isEqualTo("bo");
        assertThat(actions.mute("g/team", "Sales", null, null, null).node()).isEqualTo("Sales");
    }

    @ParameterizedTest
    @EnumSource
    void verdictsFillANewHistoryAndAnErasedPersonsAreGoneFromEveryOne(Dialect dialect) throws IOException {
        String url = dialect == Dialect.SQLITE
                ? HistoryTables.newSqlite()
                : open(new TestPostgres()).newDatabase("actions");
        ApplicationHistory history = filled(url);
        AlertActions actions = start(history, Duration.ZERO);
        Alert gone = ALERTS.get(0);
        Alert kept = ALERTS.stream()
                .filter(alert -> !alert.node().equals(gone.node()))
                .findFirst()
                .orElseThrow();
        actions.judge(new Verdict(gone.id(), gone.node(), Verdict.Judgement.SEEN, "first"));
        actions.judge(new Verdict(gone.id(), gone.node(), Verdict.Judgement.USEFUL, "ill"));
        actions.judge(new Verdict(kept.id(), kept.node(), Verdict.Judgement.USEFUL, "well"));
        actions.mute(null, gone.node(), null, null, "ill");
        Mute others = actions.mute(null, kept.node(), null, null, null);
        assertThat(notes(url)).containsExactly("useful ill", "useful well");

        AlertFilter useful =
                new AlertFilter(null, null, null, null, null, null, "useful", new WindowFilter(0, Long.MAX_VALUE, 1));
        AlertPage first = useful.page(history, null);
        assertThat(first.total()).isEqualTo(2);
        assertThat(List.of(first, useful.page(history, first.next())))
                .extracting(page -> page.alerts().get(0).note())
                .containsExactlyInAnyOrder("ill", "well");
        assertThat(useful.verdictsByType(history).stream()
                        .mapToLong(AlertFilter.VerdictCounts::useful)
                        .sum())
                .isEqualTo(2);

        String rebuilt = HistoryTables.newSqlite();
        ApplicationHistory elsewhere = filled(rebuilt);
        try (AlertActions unused = start(elsewhere, Duration.ZERO)) {
            await().atMost(TestTopics.PATIENCE).until(() -> notes(rebuilt).equals(notes(url)));
        }

        actions.close();
        ActionTopic.erase(cluster, application, Set.of(gone.node()));
        new HistoryErasure(history.database(), application).erase(ErasedIds.NONE.listOf(Set.of(gone.node())));
        assertThat(notes(url)).containsExactly("useful well");
        AlertActions restarted = start(elsewhere, Duration.ZERO);
        restarted.updateHistory();
        assertThat(notes(rebuilt)).containsExactly("useful well");
        assertThat(restarted.mutes()).containsExactly(others);
        try (TopicReader reader = new TopicReader(cluster, application + ActionTopic.SUFFIX)) {
            assertThat(reader.readToEnd())
                    .allMatch(record -> new String(record.key(), UTF_8).matches("(mute|verdict)/[0-9a-f-]{36}"));
        }
    }

    @Test
    void aTopicThatWouldLoseThemIsNotUsedAndStopsNothing() {
        open(TopicAdmin.connect(cluster)).ensure(application + ActionTopic.SUFFIX, 1, 1 << 20);
        AlertActions actions = withoutHistory(Duration.ZERO);

        assertThat(actions.refusal().orElseThrow()).contains("is not compacted");
        assertThat(actions.isMuted(alert("g", "ada", "fading-hub"))).isFalse();
        assertThatThrownBy(() -> actions.mute(null, "ada", null, null, null))
                .isInstanceOf(ClusterException.class)
                .hasMessageContaining("cannot be kept");
    }

    @Test
    void aMuteFromALaterReleaseIsRefusedAndNotPassedOver() {
        open(CompactedTopic.open(cluster, open(TopicAdmin.connect(cluster)), application + ActionTopic.SUFFIX))
                .put("mute/x", new byte[] {99});

        assertThatThrownBy(() -> withoutHistory(Duration.ZERO))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has format version 99");
    }

    private static List<String> notes(String url) {
        return HistoryTables.column(url, "SELECT verdict || ' ' || note FROM alerts WHERE note <> '' ORDER BY note");
    }

    private static byte[] alert(String graph, String node, String type) {
        return "{\"graph\":\"%s\",\"node\":\"%s\",\"type\":\"%s\"}"
                .formatted(graph, node, type)
                .getBytes(UTF_8);
    }

    private ApplicationHistory filled(String url) {
        HistoryTables.fill(HistoryTables.unlimited(url), application, ENTRIES);
        return ApplicationHistory.allIn(open(Database.creating(DatabaseUrl.parse(url))))
                .get(application);
    }

    private AlertActions withoutHistory(Duration clockAhead) {
        return start(new ApplicationHistory(open(Database.creating(DatabaseUrl.MEMORY)), "none"), clockAhead);
    }

    private AlertActions start(ApplicationHistory history, Duration clockAhead) {
        return open(AlertActions.start(
                cluster,
                application,
                TopicNames.DEFAULT,
                history,
                new People(directory::get, List.of("team")),
                Clock.offset(Clock.systemUTC(), clockAhead)));
    }

    private <T extends AutoCloseable> T open(T resource) {
        opened.add(resource);
        return resource;
    }
}
