package io.hubdrift.cli.lab;

import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.lab.evaluate.MethodScores;
import io.hubdrift.setting.input.EdgeListPairOptions;
import io.hubdrift.setting.report.RankOptions;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code hubdrift evaluate ranking}, which scores the ranking methods on two edge lists. */
@Command(
        name = "ranking",
        description = "Hold DiffRank and its baselines against the paper's two measures, on two small edge lists.")
@HelpLead(
        examples = {"evaluate ranking before.tsv after.tsv"},
        flags = {"--lambda", "--output"})
final class EvaluateRankingCommand extends Subcommand {
    @Mixin
    private OutputOptions output;

    @Mixin
    private RankOptions rank;

    @Mixin
    private EdgeListPairOptions lists;

    @Override
    public void run() {
        List<Snapshot> graphs = lists.read(terminal());
        SnapshotPair pair = new SnapshotPair(graphs.get(0), graphs.get(1));
        output.print(MethodScores.of(pair, rank.scoring()), terminal());
    }
}
