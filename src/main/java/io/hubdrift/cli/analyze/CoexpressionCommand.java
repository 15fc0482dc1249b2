package io.hubdrift.cli.analyze;

import io.hubdrift.analysis.gene.ExpressionMatrix;
import io.hubdrift.analysis.gene.PermutationSignificance;
import io.hubdrift.analysis.gene.SampleSplit;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.file.NumericTableFile;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.result.GeneHubsResult;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.input.CsvOptions;
import io.hubdrift.setting.report.RankOptions;
import io.hubdrift.setting.report.TopOption;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hubdrift coexpression}, which ranks and tests the genes of two sets of samples. */
@Command(name = "coexpression", description = "Find the genes that are most rewired between two sets of samples.")
@HelpGroup(HelpGroup.Heading.RESEARCH_COMMANDS)
@HelpLead(
        examples = {"coexpression healthy.csv ill.csv"},
        flags = {"--genes", "--permutations", "--top", "--output"})
public final class CoexpressionCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "A",
            description = "A row for each gene: its name, and its level in each sample.")
    private Path first;

    @Parameters(index = "1", paramLabel = "B", description = "The same genes, in the other samples.")
    private Path second;

    @Option(
            names = "--genes",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "How many of the most variable to keep. Default: 2000.")
    private int genes = 2000;

    @Option(
            names = "--tie-share",
            paramLabel = "0..1",
            converter = Converters.Share.class,
            description = "The share of all pairs of genes that each network ties. Default: 0.02.")
    private double density = 0.02;

    @Option(
            names = "--permutations",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Default: 1000.")
    private int permutations = 1000;

    @Mixin
    private OutputOptions output;

    @Mixin
    private TopOption top;

    @Mixin
    private RankOptions rank;

    @Mixin
    private CsvOptions tables;

    @Override
    public void run() {
        ExpressionMatrix expression = new ExpressionMatrix(
                NumericTableFile.read(first, tables.settings(), terminal()),
                NumericTableFile.read(second, tables.settings(), terminal()),
                genes,
                rank.settings().seed());
        PermutationSignificance.checkCost(expression, permutations);
        SampleSplit split = SampleSplit.asGiven(expression);
        SnapshotPair networks = new SnapshotPair(split.firstNetwork(density), split.secondNetwork(density));
        PermutationSignificance test = new PermutationSignificance(
                expression,
                permutations,
                rank.settings().seed(),
                rank.settings().threads(),
                done -> terminal().progress("Shuffling", done));
        output.print(GeneHubsResult.of(expression, networks, rank.scoring(), top.value(), test), terminal());
    }
}
