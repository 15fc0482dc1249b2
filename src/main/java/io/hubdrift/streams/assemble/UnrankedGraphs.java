package io.hubdrift.streams.assemble;

import io.hubdrift.report.Report;
import io.hubdrift.status.TaskStatus.Unranked;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The graphs of one assembler whose latest report is too large or has failed. */
final class UnrankedGraphs {
    private final Map<String, Report> byGraph = new TreeMap<>();

    /** Takes a graph's latest report. */
    void update(Report report) {
        if (report.reason() == null) {
            byGraph.remove(report.graph());
        } else {
            byGraph.put(report.graph(), report);
        }
    }

    List<Unranked> summary() {
        return byGraph.values().stream()
                .collect(Collectors.groupingBy(Report::status, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(reports -> new Unranked(
                        reports.get(0).status(),
                        reports.size(),
                        reports.get(0).graph(),
                        Objects.requireNonNull(reports.get(0).window().end()),
                        Objects.requireNonNull(reports.get(0).reason())))
                .toList();
    }
}
