package io.hubdrift.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.testing.EventScenario;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportCacheTest {
    private static final List<CachedReport> REPORTS =
            EventScenario.random(1, EventScenario.START_MS, 30, 100, 30).reports().stream()
                    .map(report -> new CachedReport(report.getBytes(UTF_8)))
                    .toList();

    @Test
    void aBusyGraphGivesUpItsOldestAndLeavesAQuietOneAlone() {
        List<CachedReport> busy = of("default");
        List<CachedReport> quiet = of("mail").subList(0, 2);
        ReportCache cache = new ReportCache(40_000);

        quiet.forEach(cache::add);
        busy.forEach(cache::add);

        ReportCache.CachedGraph held = cache.graphs().get(0);
        assertThat(cache.all().stream().mapToLong(CachedReport::heapBytes).sum())
                .isBetween(30_000L, 40_000L);
        assertThat(cache.of("mail")).isEqualTo(quiet);
        assertThat(held.dropped()).isPositive();
        assertThat(cache.of("default")).isEqualTo(busy.subList((int) held.dropped(), busy.size()));
    }

    @Test
    void aWindowThatIsReportedAgainIsHeldOnce() {
        ReportCache cache = new ReportCache(
                REPORTS.stream().mapToLong(CachedReport::heapBytes).sum());

        REPORTS.forEach(cache::add);
        REPORTS.forEach(cache::add);

        assertThat(cache.all()).containsExactlyInAnyOrderElementsOf(REPORTS);
    }

    @Test
    void aReportLargerThanTheWholeLeavesNothing() {
        ReportCache cache = new ReportCache(10);

        cache.add(REPORTS.get(1));

        assertThat(cache.graphs()).isEmpty();
    }

    private static List<CachedReport> of(String graph) {
        return REPORTS.stream().filter(report -> report.graph().equals(graph)).toList();
    }
}
