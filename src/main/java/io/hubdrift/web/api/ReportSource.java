package io.hubdrift.web.api;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.Windows;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.header.Headers;

/** The hubs topic, and which of its reports are this application's own. */
public record ReportSource(ClusterConfig cluster, String topic, OutputOwner owner, Windows windows) {
    /**
     * The report in a record, unless it is another application's or from before a reset. Release 1.0.0 did not say
     * whose a report was, so an application that it started takes the unmarked ones that have its kind of window.
     */
    Optional<CachedReport> ownReport(Headers headers, byte[] json) {
        return switch (owner.originOf(headers)) {
            case OWN -> Optional.of(new CachedReport(json));
            case UNMARKED ->
                owner.hasUnmarkedPast() && hasOwnWindow(ReportJson.read(json))
                        ? Optional.of(new CachedReport(json))
                        : Optional.empty();
            case FOREIGN, BEFORE_RESET -> Optional.empty();
        };
    }

    private boolean hasOwnWindow(Report report) {
        TimeSteps steps = windows.steps();
        long first =
                steps.indexOf(Objects.requireNonNull(report.window().start()).toEpochMilli());
        long last = steps.indexOf(Objects.requireNonNull(report.window().end()).toEpochMilli() - 1);
        return spans(report.window(), windows.range(last, first))
                && spans(report.baseline(), windows.range(windows.baselineOf(last), first));
    }

    private boolean spans(Report.Extent extent, Windows.StepRange range) {
        return Instant.ofEpochMilli(windows.steps().startMs(range.first())).equals(extent.start())
                && Instant.ofEpochMilli(windows.steps().endMs(range.last())).equals(extent.end());
    }
}
