package io.hubdrift.cli;

import io.hubdrift.event.Event;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.report.Report;
import io.hubdrift.report.Report.Extent;
import io.hubdrift.report.Reporter;
import java.time.ZoneOffset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** One report for two edge lists. */
@Command(name = "compare", description = "Rank the change between two edge lists. Needs no Kafka.")
final class CompareCommand extends Subcommand {
    @Mixin
    private OutputOptions output;

    @Mixin
    private DetailOptions detail;

    @Mixin
    private RankOptions rank;

    @Mixin
    private PairOptions lists;

    @Override
    public void run() {
        Snapshot baseline = lists.before(terminal());
        Snapshot window = lists.after(terminal());
        Reporter.Subject subject = new Reporter.Subject(Event.DEFAULT_GRAPH, Extent.TIMELESS, Extent.TIMELESS, false);
        Report report = new Reporter(rank.scoring(), detail.detail())
                .report(subject, baseline, window, done -> terminal().progress("Ranking", done));
        output.print(report, ZoneOffset.UTC, terminal());
    }
}
