package io.hubdrift.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.alert.Alert;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.testing.EventScenario;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class AssemblerMetersTest {
    private static final List<Report> REPORTS =
            EventScenario.random(3, EventScenario.START_MS, 70, 450, 400).reports().stream()
                    .map(json -> ReportJson.read(json.getBytes(UTF_8)))
                    .filter(report -> report.graph().equals("default"))
                    .toList();

    private final MeterRegistry registry = new SimpleMeterRegistry();
    private final PipelineMeters pipeline = new PipelineMeters(registry);

    @Test
    void onlyTheLatestTopHubsAndAFewRecentAlertsHaveSeries() {
        AssemblerMeters meters = pipeline.assembler(0);
        for (Report report : REPORTS) {
            meters.count(report, 0);

            assertThat(registry.find("hubdrift.hub.score").tag("direction", "emerging").gauges().stream()
                            .collect(Collectors.toMap(gauge -> gauge.getId().getTag("node"), Gauge::value)))
                    .isEqualTo(report.hubs().emerging().stream()
                            .limit(5)
                            .collect(Collectors.toMap(Report.RankedHub::node, Report.RankedHub::score)));
        }
        long emerging = REPORTS.stream()
                .flatMap(report -> report.alerts().stream())
                .filter(alert -> alert.type() == Alert.Type.EMERGING_COLLABORATOR)
                .count();
        assertThat(emerging).isGreaterThan(20);
        assertThat(registry.get("hubdrift.alerts")
                        .tag("type", "emerging-collaborator")
                        .counter()
                        .count())
                .isEqualTo(emerging);

        meters.showProgress(0, 0, 5 * EventScenario.MINUTE_MS);
        assertThat(gauges("recent.alert")).hasSize(20);
        meters.showProgress(0, 0, 5 * EventScenario.MINUTE_MS + 1);
        assertThat(gauges("recent.alert")).isEmpty();
    }

    @Test
    void aThreadThatHasLostItsTaskCannotTakeAwayTheSeriesOfTheNewOwner() {
        AssemblerMeters old = pipeline.assembler(0);
        old.show(REPORTS.get(1));
        pipeline.assembler(0).show(REPORTS.get(2));

        old.count(REPORTS.get(1), 0);
        old.close();

        assertThat(gauges("graph.edges")).extracting(Gauge::value).containsExactly((double)
                REPORTS.get(2).window().edges());
    }

    private Collection<Gauge> gauges(String name) {
        return registry.find("hubdrift." + name).gauges();
    }
}
