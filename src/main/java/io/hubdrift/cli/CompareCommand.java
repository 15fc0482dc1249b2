package io.hubdrift.cli;

import io.hubdrift.event.BadInputException;
import io.hubdrift.event.Event;
import io.hubdrift.file.EdgeList;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.report.Report;
import io.hubdrift.report.Report.Extent;
import io.hubdrift.report.Reporter;
import java.nio.file.Path;
import java.time.ZoneOffset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** One report for two edge lists. */
@Command(name = "compare", description = "Rank the change between two edge lists. Needs no Kafka.")
final class CompareCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "BEFORE",
            description = "Rows of source, target and perhaps a weight; - is stdin.")
    private Path before;

    @Parameters(index = "1", paramLabel = "AFTER", description = "The same, for the later graph.")
    private Path after;

    @Mixin
    private OutputOptions output;

    @Mixin
    private RankOptions rank;

    @Mixin
    private FileOptions files;

    @Override
    public void run() {
        if (before.equals(after) && before.toString().equals("-")) {
            throw new BadInputException("only one of the two files can be standard input");
        }
        Snapshot baseline = EdgeList.read(before, files.settings(), terminal());
        Snapshot window = EdgeList.read(after, files.settings(), terminal());
        Reporter.Subject subject = new Reporter.Subject(Event.DEFAULT_GRAPH, Extent.TIMELESS, Extent.TIMELESS, false);
        Report report = rank.reporter()
                .report(subject, baseline, window, done -> terminal().progress("Ranking", done));
        output.print(report, ZoneOffset.UTC, terminal());
    }
}
