package io.hubdrift.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.testing.Story;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static final List<HeldReport> REPORTS = Story.random(1, Story.START_MS, 30, 100, 30).reports().stream()
            .map(report -> new HeldReport(report.getBytes(UTF_8)))
            .toList();

    @Test
    void aBusyGraphGivesUpItsOldestAndLeavesAQuietOneAlone() {
        List<HeldReport> busy = of("default");
        List<HeldReport> quiet = of("mail").subList(0, 2);
        History history = new History(40_000);

        quiet.forEach(history::add);
        busy.forEach(history::add);

        History.Holding held = history.holdings().get(0);
        assertThat(history.all().stream().mapToLong(HeldReport::heapBytes).sum())
                .isBetween(30_000L, 40_000L);
        assertThat(history.of("mail")).isEqualTo(quiet);
        assertThat(held.dropped()).isPositive();
        assertThat(history.of("default")).isEqualTo(busy.subList((int) held.dropped(), busy.size()));
    }

    @Test
    void aWindowThatIsReportedAgainIsHeldOnce() {
        History history =
                new History(REPORTS.stream().mapToLong(HeldReport::heapBytes).sum());

        REPORTS.forEach(history::add);
        REPORTS.forEach(history::add);

        assertThat(history.all()).containsExactlyInAnyOrderElementsOf(REPORTS);
    }

    @Test
    void aReportLargerThanTheWholeLeavesNothing() {
        History history = new History(10);

        history.add(REPORTS.get(1));

        assertThat(history.holdings()).isEmpty();
    }

    private static List<HeldReport> of(String graph) {
        return REPORTS.stream().filter(report -> report.graph().equals(graph)).toList();
    }
}
