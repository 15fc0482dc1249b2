package io.hubdrift.setting.report;

import io.hubdrift.report.Reporter;
import picocli.CommandLine.Mixin;

/** How two graphs are compared. */
public final class ReportOptions {
    @Mixin
    private DetailOptions detail;

    @Mixin
    private RankOptions rank;

    public Reporter reporter() {
        return new Reporter(rank.scoring(), detail.detail());
    }
}
