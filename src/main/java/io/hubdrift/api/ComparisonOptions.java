package io.hubdrift.api;

import io.hubdrift.report.Report;
import io.hubdrift.setting.input.TieKindOption;
import io.hubdrift.setting.report.ReportOptions;
import picocli.CommandLine.Mixin;

/** The settings that {@link Comparison} takes. */
final class ComparisonOptions {
    @Mixin
    private ReportOptions report;

    @Mixin
    private TieKindOption tieKind;

    Report compare(Graph before, Graph after) {
        return report.reporter().compare(before.snapshot(tieKind.value()), after.snapshot(tieKind.value()), done -> {});
    }
}
