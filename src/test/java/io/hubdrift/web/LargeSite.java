package io.hubdrift.web;

import io.hubdrift.action.AlertActions;
import io.hubdrift.base.MemoryBudget;
import io.hubdrift.cli.Cli;
import io.hubdrift.file.FileRun;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.people.People;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Serves a replayed file, and can be restarted. The graph "long" has 2,000 days from 2016 on, of which the last few are
 * busy and the very last is partial. Of 200 teams, one has a burst on the last whole day.
 */
final class LargeSite implements AutoCloseable {
    static final int DAYS = 2000;
    static final List<String> NAMES =
            List.of("Søren", "Łukasz", "Đorđe", "Işıl", "María-José", "Nguyễn", "Konstantinos").stream()
                    .flatMap(first -> List.of(
                                    "Kierkegaard-Østergaard",
                                    "Wróblewski-Żółkiewski",
                                    "Yıldırım Çağlayangil",
                                    "Fernández de la Peña",
                                    "Guðmundsdóttir",
                                    "Berg Jensen",
                                    "Berg")
                            .stream()
                            .map(last -> first + " " + last))
                    .toList();

    private static final ZoneId ZONE = ZoneId.of("Asia/Tokyo");

    final String historyUrl = HistoryTables.newSqlite();
    final AtomicBoolean isLoading = new AtomicBoolean();
    final String url;
    private final Random random = new Random(1);
    private final TestTopics topics = new TestTopics(TestBroker.cluster(), 1);
    private final Database database;
    private final HistoryView view;
    private WebServer server = listening(0);

    LargeSite(Path folder) {
        StringBuilder events = new StringBuilder("graph,source,target,time\n");
        for (int day = 0; day < DAYS; day++) {
            events.append(events("long", day, day < DAYS - 16 ? 3 : 120, NAMES.size()));
            for (int team = 0; team < (day < DAYS - 8 ? 0 : 200); team++) {
                boolean isBurst = team == 137 && day == DAYS - 2;
                events.append(events("Équipe " + team, day, isBurst ? 80 : 8, isBurst ? 30 : 6));
            }
        }
        String people = IntStream.range(0, NAMES.size())
                .mapToObj(i -> "p" + i + "," + NAMES.get(i) + "\n")
                .collect(Collectors.joining("", "id,name\n", ""));
        Cli.run(
                        "replay",
                        FileRun.write(folder, "events.csv", events.toString()),
                        "--people=" + FileRun.write(folder, "people.csv", people),
                        "--zone=" + ZONE,
                        "--history-url=" + historyUrl)
                .success();
        database = Database.creating(DatabaseUrl.parse(historyUrl));
        ApplicationHistory history = ApplicationHistory.allIn(database).get("replay");
        view = new HistoryView(
                history,
                new Comparisons(EventScenario.REPORTER, MemoryBudget.OF_THIS_PROCESS),
                AlertActions.start(
                        topics.cluster(), topics.name(), topics.topics(), history, People.NONE, Clock.systemUTC()),
                isLoading::get,
                Optional::empty);
        url = server.url();
        finishStarting();
    }

    void stop() {
        server.close();
    }

    /** As the service does, it listens before it has a history. */
    void beginStarting() {
        server = listening(URI.create(url).getPort());
    }

    void finishStarting() {
        server.follow(view, new StreamView(() -> true, () -> true, Optional::empty));
    }

    @Override
    public void close() {
        stop();
        view.actions().close();
        view.comparisons().close();
        database.close();
        topics.close();
    }

    private String events(String graph, int day, int count, int people) {
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < (day == DAYS - 1 ? count / 8 : count); i++) {
            int source = (int) (Math.pow(random.nextDouble(), 2) * people);
            int target = (source + 1 + random.nextInt(people - 1)) % people;
            long startSeconds =
                    LocalDate.of(2016, 1, 1).plusDays(day).atStartOfDay(ZONE).toEpochSecond();
            lines.append("%s,p%d,p%d,%d\n".formatted(graph, source, target, startSeconds + 86_400L * i / count));
        }
        return lines.toString();
    }

    private static WebServer listening(int port) {
        return new WebServer(new WebSettings("127.0.0.1", port, null, ZONE, null), () -> "");
    }
}
