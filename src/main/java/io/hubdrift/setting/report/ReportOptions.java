package io.hubdrift.setting.report;

import io.hubdrift.report.Reporter;
import picocli.CommandLine.Mixin;

/** The flags for comparing two graphs: those of the ranking, and of the report's detail. */
public final class ReportOptions {
    @Mixin
    private DetailOptions detail;

    @Mixin
    private RankOptions rank;

    public Reporter reporter() {
        return new Reporter(rank.scoring(), detail.detail());
    }
}
