package io.hubdrift.cli.analyze;

import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.input.EdgeListPairOptions;
import io.hubdrift.setting.report.ReportOptions;
import java.time.ZoneOffset;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code hubdrift compare}, which prints one report for two edge lists. */
@Command(name = "compare", description = "Rank the change between two edge lists. Needs no Kafka.")
@HelpGroup(HelpGroup.Heading.MAIN_COMMANDS)
@HelpLead(
        examples = {"compare before.csv after.csv", "compare before.gexf after.gexf --top all --output csv"},
        flags = {"--top", "--tie-kind", "--lambda", "--betweenness", "--output"})
public final class CompareCommand extends Subcommand {
    @Mixin
    private OutputOptions output;

    @Mixin
    private ReportOptions report;

    @Mixin
    private EdgeListPairOptions lists;

    @Override
    public void run() {
        List<Snapshot> graphs = lists.read(terminal());
        output.print(
                report.reporter()
                        .compare(
                                graphs.get(0), graphs.get(1), done -> terminal().progress("Ranking", done)),
                ZoneOffset.UTC,
                terminal());
    }
}
